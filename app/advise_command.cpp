#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/command.h"
#include "app/terminal.h"
#include "core/common/printable.h"
#include "core/common/text.h"
#include "core/experiments/advice.h"
#include "core/experiments/conduct.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

class AdviseCommand : public ScenarioCommand {
public:
    AdviseCommand() : ScenarioCommand("advise", "Try promising changes by real runs, and list those that save money") {
        accept({"--json", "", "Print JSON: a list with text, settings and saving_eur", &json_});
    }

    void run(const StopFlag& interrupted) override {
        const Project project = openProject();
        Experiment experiment = adviceExperiment(project.entries[project.current].scenario);
        checkExperiment(experiment);
        printWarnings(checkInputs(experiment.base));
        {
            ProgressLine progress;
            WorkerPool pool(experiment.base, 0, &interrupted);
            conduct(experiment, &pool,
                    [&](const Trial& /*trial*/, size_t done, size_t needed) { progress.show(done, needed); });
        }
        const Trial& present = experiment.trials.front();
        if (!present.error.empty()) {
            throw std::runtime_error(present.error);
        }
        if (const double days = experiment.base.number("time.days"); days < 0.95 * 365) {
            printWarnings({fmt::format("Savings are scaled up from {}, whose season may be far from the year's mean.",
                                       counted(days, "day"))});
        }
        if (const size_t dismissed = internal::dismissedCount(experiment, project.settings); dismissed > 0) {
            printWarnings({fmt::format("Left out: {} that the project has dismissed.",
                                       counted(static_cast<double>(dismissed), "change"))});
        }
        const std::vector<Advice> advice = internal::adviceOf(experiment, project.settings);
        json_ ? printJson(advice) : print(experiment, advice);
    }

private:
    static void printJson(const std::vector<Advice>& advice) {
        nlohmann::ordered_json items = nlohmann::ordered_json::array();
        for (const Advice& each : advice) {
            items.push_back({{"text", each.text},
                             {"settings", each.settings},
                             {"saving_eur", std::round(100 * each.savingEur) / 100}});
        }
        fmt::print("{}\n", items.dump(2));
    }

    static void print(const Experiment& experiment, const std::vector<Advice>& advice) {
        const std::string cost = inCurrency(amount(experiment.trials.front()["annual_cost_eur"], "€"), experiment.base);
        fmt::print("{}\nIt costs {} a year. Of {} that were run, {} money with no more load unserved{}\n",
                   printable(experiment.base.name()), cost,
                   counted(static_cast<double>(experiment.trials.size() - 1), "change"),
                   advice.empty() ? "none saves" : "these save", advice.empty() ? "." : ":");
        for (const Advice& each : advice) {
            fmt::print("\n");
            printWrapped("  - ", each.text);
            fmt::print("    --set {}\n", joined(each.settings, " --set "));
        }
    }

    bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> adviseCommand() {
    return std::make_unique<AdviseCommand>();
}

}  // namespace capp
