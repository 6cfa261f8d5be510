#include "core/project/journal.h"

#include <fstream>

#include <fmt/format.h>

#include "core/common/digest.h"
#include "core/experiments/messages.h"
#include "core/scenario/value_text.h"

namespace capp {

namespace fs = std::filesystem;

std::string digestOf(const Scenario& scenario) {
    return digestOf(toToml(scenario, Keys::Set, [](const auto& file) { return digestOf(file->bytes); }));
}

std::string journalHead(const Experiment& experiment) {
    return fmt::format("{}\n{{\"version\":\"" CAPP_VERSION "\",\"scenario\":\"{}\"}}\n", questionToJson(experiment),
                       digestOf(experiment.base));
}

std::string readJournalHead(const fs::path& path) {
    std::error_code absent;
    if (!fs::is_regular_file(path, absent)) {
        return {};
    }
    std::ifstream stream(path);
    std::string question;
    std::string of;
    std::getline(std::getline(stream, question), of);
    const bool isHead = question.find(R"("kind":")") != std::string::npos && of.starts_with(R"({"version":")") &&
                        of.find(R"(","scenario":")") != std::string::npos;
    return isHead ? question + '\n' + of + '\n' : std::string();
}

std::vector<Trial> readJournalTrials(const fs::path& path) {
    std::ifstream stream(path);
    std::string line;
    std::getline(std::getline(stream, line), line);
    std::vector<Trial> trials;
    while (std::getline(stream, line) && !stream.eof()) {
        trials.push_back(trialFromJson(line));
    }
    return trials;
}

std::set<fs::path> journalsIn(const fs::path& folder, Journals which) {
    std::set<fs::path> found;
    std::error_code absent;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
        const std::string name = entry.path().filename();
        if ((name.starts_with("trials") || (which == Journals::All && name.starts_with("earlier-"))) &&
            name.ends_with(".jsonl") && !readJournalHead(entry).empty()) {
            found.insert(entry.path());
        }
    }
    return found;
}

}  // namespace capp
