#include "core/project/experiment_folder.h"

#include <algorithm>
#include <set>
#include <sstream>

#include <fmt/format.h>

#include "core/common/files.h"
#include "core/experiments/messages.h"
#include "core/project/result_folder.h"
#include "core/results/chart_data.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

/// FNV-1a, which is the same on every machine.
std::string digestOf(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325U;
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
    }
    return fmt::format("{:016x}", hash);
}

/// A journal's first two lines: what is asked, and of which scenario and program.
std::string headOf(const Experiment& experiment) {
    const std::string inputs =
        toToml(experiment.base, Keys::Set, [](const auto& file) { return digestOf(file->bytes); });
    return fmt::format("{}\n{{\"version\":\"" CAPP_VERSION "\",\"scenario\":\"{}\"}}\n", questionToJson(experiment),
                       digestOf(inputs));
}

std::set<fs::path> journalsIn(const fs::path& folder) {
    std::set<fs::path> found;
    std::error_code absent;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
        if (entry.path().filename().string().starts_with("trials") && entry.path().extension() == ".jsonl") {
            found.insert(entry.path());
        }
    }
    return found;
}

std::string readHead(std::istream& journal) {
    std::string question;
    std::string of;
    std::getline(std::getline(journal, question), of);
    return question + '\n' + of + '\n';
}

/// False if the journal is of something else. A line that an interruption cut short has no end, and is left out.
bool readJournal(const fs::path& path, Experiment& experiment) {
    std::ifstream stream(path);
    if (readHead(stream) != headOf(experiment)) {
        return false;
    }
    for (std::string line; std::getline(stream, line) && !stream.eof();) {
        experiment.trials.push_back(trialFromJson(line));
    }
    return true;
}

}  // namespace

ExperimentFolder::ExperimentFolder(fs::path folder, Experiment& experiment, Shard shard)
    : folder_(std::move(folder)),
      journalPath_(folder_ / (shard.count == 1 ? "trials.jsonl"
                                               : fmt::format("trials-{}-of-{}.jsonl", shard.index, shard.count))) {
    // The runs of another question are put aside, and found again when that is asked again.
    const auto asideFor = [&](const std::string& head) {
        return folder_ / fmt::format("earlier-{}.jsonl", digestOf(head + journalPath_.filename().string()));
    };
    if (!readJournal(journalPath_, experiment)) {
        if (std::ifstream other(journalPath_); other) {
            fs::rename(journalPath_, asideFor(readHead(other)));
        }
        readJournal(asideFor(headOf(experiment)), experiment);
    }
    fs::create_directories(folder_);
    fs::remove(folder_ / "results.csv");
    if (kindOf(experiment).search != nullptr) {
        fs::remove(folder_ / "best.toml");
    }
    writeScenarioFile(experiment.base, folder_ / "scenario.toml", Keys::Set);
    std::string text = headOf(experiment);
    std::ranges::for_each(experiment.trials, [&](const Trial& trial) { text += toJson(trial) + '\n'; });
    writeFile(journalPath_, text);
    journal_.open(journalPath_, std::ios::app);
}

void ExperimentFolder::record(const Trial& trial) {
    if (!(journal_ << toJson(trial) << std::endl)) {
        throw std::system_error(errno, std::generic_category(), journalPath_.string() + " cannot be written");
    }
}

void ExperimentFolder::finish(const Experiment& experiment, const Outcome& outcome) const {
    if (outcome.best) {
        writeScenarioFile(designOf(experiment.base, outcome.designs[*outcome.best]), folder_ / "best.toml", Keys::Set);
    }
    writeFile(folder_ / "results.csv", toCsv(outcome.results));
}

Experiment gatherShards(const std::vector<std::string>& folders) {
    std::optional<Experiment> experiment;
    for (const fs::path folder : folders) {
        const std::set<fs::path> journals = journalsIn(folder);
        if (journals.empty()) {
            throw InputError(folder.string() + ": there is no shard of a study here");
        }
        for (const fs::path& journal : journals) {
            if (!experiment) {
                ScenarioReader reader;
                reader.readTomlFile(folder / "scenario.toml");
                const std::string start = readFileStart(journal, 1'000'000);
                experiment = questionFromJson(start.substr(0, start.find('\n')), reader.validated());
            }
            if (!readJournal(journal, *experiment)) {
                throw InputError(journal.string() +
                                 ": this shard is of another study, scenario or version than the first");
            }
        }
    }
    return experiment.value();
}

}  // namespace capp
