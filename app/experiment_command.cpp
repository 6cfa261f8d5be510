// capp sweep, size, sensitivity, uncertainty, resilience and compare, with merge and the worker that they use.

#include <fmt/format.h>

#include "app/headless.h"
#include "app/terminal.h"
#include "core/common/text.h"
#include "core/project/experiment_folder.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

Shard shardOf(const std::string& word) {
    const size_t slash = word.find('/');
    const double index = parseNumber(word.substr(0, slash)).value_or(0);
    const double count = slash == std::string::npos ? 0 : parseNumber(word.substr(slash + 1)).value_or(0);
    if (!(index >= 1 && index <= count && count <= 1e6) || index != std::floor(index) || count != std::floor(count)) {
        throw InputError(fmt::format("--shard is {}, but must be i/n with i from 1 to n", cited(word)));
    }
    return {static_cast<size_t>(index), static_cast<size_t>(count)};
}

/// Where an experiment's results go, and what is shown of them.
struct Output {
    std::string folder;
    std::string figure;
    std::string chartFormat;

    std::vector<Argument> arguments(bool needsFolder) {
        return {{"--out", "FOLDER", "Write results.csv there; the same command resumes in it", &folder, needsFolder},
                {"--figure", "KEY", "The figure of the summary to plot; by default the cost", &figure},
                {"--charts", "FORMAT", "Also write the charts: png, svg, pdf, csv or xlsx", &chartFormat}};
    }

    void check(const Scenario& base) const {
        if (!figure.empty()) {
            figureNamed(base, figure);
        }
        if (!chartFormat.empty()) {
            checkFormat(chartFormat, "--charts " + cited(chartFormat));
        }
        if (folder.empty() && !chartFormat.empty()) {
            throw InputError("--charts writes files, so it needs --out FOLDER");
        }
    }

    /// Nothing without a folder.
    std::optional<ExperimentFolder> open(Experiment& experiment, Shard shard, Safeguard safeguard) const {
        if (folder.empty()) {
            return std::nullopt;
        }
        return ExperimentFolder(folder, experiment, shard, std::move(safeguard),
                                chartFormat.empty() ? std::vector<std::string>()
                                                    : chartFileNames(possibleChartIds(experiment), chartFormat));
    }

    void deliver(const Experiment& experiment, const std::optional<ExperimentFolder>& files) const {
        const Outcome outcome = outcomeOf(experiment, figure);
        if (files && !chartFormat.empty()) {
            const auto application = startHeadless();
            deliverCharts(outcome.charts, files->output(), chartFormat);
        }
        if (files) {
            files->finish(experiment, outcome);
        }
        if (const auto* table =
                outcome.charts.empty() ? nullptr : std::get_if<DataTable>(&outcome.charts.back().plot)) {
            printTable(*table, 24);
        }
        std::ranges::for_each(outcome.conclusions, [](const std::string& sentence) { printWrapped("", sentence); });
        if (!outcome.meetsLimits) {
            throw std::runtime_error(outcome.conclusions.front());
        }
        if (std::ranges::any_of(experiment.trials, [](const Trial& trial) {
                return !trial.error.empty() && trial.job.task != "capacity";
            })) {
            throw std::runtime_error(outcome.conclusions.back());
        }
    }
};

class ExperimentCommand : public ScenarioCommand {
public:
    explicit ExperimentCommand(const ExperimentKind& kind)
        : ScenarioCommand(std::string(kind.id), std::string(kind.help)), experiment_{std::string(kind.id), {}} {
        if (!kind.varyForm.empty()) {
            accept({"--vary", "KEY=" + std::string(kind.varyForm), "An input and its values; may be repeated",
                    &experiment_.vary});
        }
        if (!kind.runsHelp.empty()) {
            accept({"--runs", "N", std::string(kind.runsHelp), &experiment_.runs});
        }
        if (kind.search != nullptr) {
            accept({"--require", "FIGURE<=N", "A limit on a figure of the summary, with <= or >=; may be repeated",
                    &experiment_.require});
            accept({"--front", "N", "Try so many more designs along the front of cost against CO2 and connection",
                    &experiment_.front});
        }
        accept({"--jobs", "N", "Worker processes; by default one for each core", &jobs_});
        accept({"--shard", "I/N", "Do only the ith of n parts, for `capp merge`", &shard_});
        std::ranges::for_each(output_.arguments(false), [&](const Argument& argument) { accept(argument); });
        acceptForce();
    }

    void run(const StopFlag& interrupted) override {
        const ReadLog inputs;
        experiment_.base = open().scenario;
        const Shard shard = shardOf(shard_);
        if (jobs_ < 0 || jobs_ > 1024 || (shard.count > 1 && output_.folder.empty())) {
            throw InputError(shard.count > 1 && output_.folder.empty() ? "--shard needs --out FOLDER"
                                                                       : "--jobs must be from 1 to 1,024");
        }
        checkExperiment(experiment_, shard);
        output_.check(experiment_.base);
        printWarnings(checkInputs(experiment_.base));
        std::optional<ExperimentFolder> files = output_.open(experiment_, shard, safeguard(inputs));
        {
            ProgressLine progress;
            WorkerPool pool(experiment_.base, static_cast<size_t>(jobs_), &interrupted);
            conduct(
                experiment_, &pool,
                [&](const Trial& trial, size_t done, size_t needed) {
                    if (files) {
                        files->record(trial);
                    }
                    progress.show(done, needed);
                },
                shard);
        }
        if (shard.count > 1) {
            fmt::print("Shard {} of {}: {} done. `capp merge` joins the shards.\n", shard.index, shard.count,
                       counted(static_cast<double>(experiment_.trials.size()), "run"));
        } else {
            output_.deliver(experiment_, files);
        }
    }

private:
    Experiment experiment_;
    int jobs_ = 0;
    std::string shard_ = "1/1";
    Output output_;
};

class MergeCommand : public Command {
public:
    MergeCommand() : Command("merge", "Join the shards of a study into its results") {
        accept({"FOLDER", "", "The folders that the shards were written to", &folders_, true});
        std::ranges::for_each(output_.arguments(true), [&](const Argument& argument) { accept(argument); });
        acceptForce();
    }

    void run(const StopFlag& /*interrupted*/) override {
        const ReadLog inputs;
        Experiment experiment = gatherShards(folders_);
        output_.check(experiment.base);
        conduct(experiment, nullptr);
        Experiment copy = experiment;
        output_.deliver(experiment, output_.open(copy, Shard(), safeguard(inputs)));
    }

private:
    std::vector<std::string> folders_;
    Output output_;
};

class WorkerCommand : public Command {
public:
    WorkerCommand() : Command("worker", "") {}

    void run(const StopFlag& interrupted) override { serveJobs(interrupted); }
};

}  // namespace

std::vector<std::unique_ptr<Command>> experimentCommands() {
    std::vector<std::unique_ptr<Command>> commands;
    for (const ExperimentKind& kind : experimentKinds()) {
        commands.push_back(std::make_unique<ExperimentCommand>(kind));
    }
    commands.push_back(std::make_unique<MergeCommand>());
    commands.push_back(std::make_unique<WorkerCommand>());
    return commands;
}

}  // namespace capp
