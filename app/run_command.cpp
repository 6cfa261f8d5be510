#include <fmt/format.h>

#include "app/command.h"
#include "app/terminal.h"
#include "core/common/printable.h"
#include "core/common/text.h"
#include "core/project/result_folder.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

void printSummary(const Result& result) {
    fmt::print("{}\n{}, in {}\n", printable(result.scenario.name()),
               describePeriod(result.periodOf({0, result.axis.count}), result.axis.zone),
               counted(static_cast<double>(result.axis.count), "step"));
    printFigures(figuresOf(result));
    fmt::print("\nFindings\n");
    for (const Finding& finding : conclusionsOf(result)) {
        const std::string see =
            finding.steps ? fmt::format(" See {}.", describePeriod(result.periodOf(*finding.steps), result.axis.zone))
                          : "";
        printWrapped(finding.tone == Finding::Tone::Note ? "  - " : "  ! ", finding.text + see);
    }
    fmt::print("\nData\n");
    for (const Source& source : result.provenance.sources) {
        printWrapped(fmt::format("  {:<23} ", source.input), source.origin);
    }
}

class RunCommand : public ScenarioCommand {
public:
    RunCommand() : ScenarioCommand("run", "Simulate a scenario and print its summary") {
        accept({"--out", "FOLDER", "Write scenario.toml, steps.csv and summary.json there", &out_});
        accept({"--vehicles", "", "Also write vehicles.csv and ev.csv, a row for each car and step", &vehicles_});
        acceptForce();
    }

    void run(const StopFlag& interrupted) override {
        const ReadLog inputs;
        const Scenario scenario = open().scenario;
        std::optional<ResultFolder> folder;
        if (!out_.empty()) {
            folder.emplace(out_, vehicles_).reserve(scenario, safeguard(inputs));
        } else if (vehicles_) {
            throw InputError("--vehicles writes a file, so it needs --out FOLDER");
        }
        const Result result = simulateInTerminal(scenario, interrupted, [&](const Result& sofar, auto cars) {
            if (folder) {
                folder->observe(sofar, cars);
            }
        });
        if (folder) {
            folder->finish(result);
        }
        printSummary(result);
    }

private:
    std::string out_;
    bool vehicles_ = false;
};

}  // namespace

std::unique_ptr<Command> runCommand() {
    return std::make_unique<RunCommand>();
}

}  // namespace capp
