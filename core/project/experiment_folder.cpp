#include "core/project/experiment_folder.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>

#include <fmt/format.h>

#include "core/common/digest.h"
#include "core/common/files.h"
#include "core/experiments/messages.h"
#include "core/project/journal.h"
#include "core/project/result_folder.h"
#include "core/results/chart_data.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

/// False if the journal is of something else.
bool addTrialsOf(const fs::path& journal, Experiment& experiment) {
    if (readJournalHead(journal) != journalHead(experiment)) {
        return false;
    }
    std::ranges::move(readJournalTrials(journal), std::back_inserter(experiment.trials));
    return true;
}

/// The runs of another question are put aside, and found again when that is asked again.
fs::path asideFor(const fs::path& journal, const std::string& head) {
    return journal.parent_path() / fmt::format("earlier-{}.jsonl", digestOf(head + journal.filename().string()));
}

/// The files that are written at the end.
std::vector<std::string> outcomeFiles(const Experiment& experiment) {
    std::vector<std::string> names{"results.csv"};
    if (kindOf(experiment).search != nullptr) {
        names.emplace_back("best.toml");
    }
    return names;
}

}  // namespace

ExperimentFolder::ExperimentFolder(fs::path folder, Experiment& experiment, Shard shard, Safeguard safeguard,
                                   std::vector<std::string> chartFiles) {
    const std::string head = journalHead(experiment);
    const std::string part = shard.count == 1 ? "" : fmt::format("-{}-of-{}", shard.index, shard.count);
    const std::string journalName = "trials" + part + ".jsonl";
    std::vector<std::string> first = outcomeFiles(experiment);
    first.emplace_back("scenario.toml");
    Delivery delivery{Producer::Study, std::move(chartFiles), digestOf(head), experiment.base, part};
    delivery.names.insert(delivery.names.begin(), first.rbegin(), first.rend());
    delivery.names.push_back(journalName);
    folder_ = std::make_unique<OutputFolder>(std::move(folder), std::move(delivery), std::move(safeguard));
    const fs::path& path = folder_->path();
    journalPath_ = path / journalName;

    folder_->replace(first, [&] {
        for (const std::string& name : outcomeFiles(experiment)) {
            fs::remove(path / name);
        }
        for (const fs::path& journal : journalsIn(path, Journals::Current)) {
            if (const std::string other = readJournalHead(journal); other != head) {
                fs::rename(journal, asideFor(journal, other));
            }
        }
        if (!addTrialsOf(journalPath_, experiment)) {
            addTrialsOf(asideFor(journalPath_, head), experiment);
        }
        if (!folder_->keepsScenario()) {
            writeScenarioFile(experiment.base, path / "scenario.toml", Keys::Set);
        }
        std::string text = head;
        std::ranges::for_each(experiment.trials, [&](const Trial& trial) { text += toJson(trial) + '\n'; });
        writeFile(journalPath_, text);
    });
    journal_.open(journalPath_, std::ios::app);
}

void ExperimentFolder::record(const Trial& trial) {
    if (!(journal_ << toJson(trial) << std::endl)) {
        throw std::system_error(errno, std::generic_category(), journalPath_.string() + " cannot be written");
    }
}

void ExperimentFolder::finish(const Experiment& experiment, const Outcome& outcome) const {
    folder_->replace(outcomeFiles(experiment), [&] {
        if (outcome.best) {
            writeScenarioFile(designOf(experiment.base, outcome.designs[*outcome.best]), folder_->path() / "best.toml",
                              Keys::Set);
        }
        writeFile(folder_->path() / "results.csv", toCsv(outcome.results));
    });
}

Experiment gatherShards(const std::vector<std::string>& folders) {
    std::optional<Experiment> experiment;
    for (const fs::path folder : folders) {
        const std::set<fs::path> journals = journalsIn(folder, Journals::Current);
        if (journals.empty()) {
            throw InputError(folder.string() + ": there is no shard of a study here");
        }
        for (const fs::path& journal : journals) {
            if (!experiment) {
                ScenarioReader reader;
                reader.readTomlFile(folder / "scenario.toml");
                const std::string head = readJournalHead(journal);
                experiment = questionFromJson(head.substr(0, head.find('\n')), reader.validated());
            }
            if (!addTrialsOf(journal, *experiment)) {
                throw InputError(journal.string() +
                                 ": this shard is of another study, scenario or version than the first");
            }
        }
    }
    return experiment.value();
}

}  // namespace capp
