#include <fmt/format.h>

#include "app/command.h"
#include "app/terminal.h"
#include "core/common/text.h"
#include "core/simulation/result_folder.h"
#include "core/simulation/summary.h"

namespace capp {
namespace {

void printSummary(const Result& result) {
    fmt::print("{}\n{} from {}, in steps of {} minutes\n", result.scenario.name(),
               counted(result.scenario.number("time.days"), "day"), formatClock(result.axis.clockAt(0), "%-d %B %Y"),
               result.scenario.count("time.step_minutes"));
    const Summary summary = summarise(result);
    std::string_view group;
    for (const SummaryFigure& figure : summaryFigures()) {
        if (figure.group != group) {
            group = figure.group;
            fmt::print("\n{}\n", group);
        }
        const double value = summary.*figure.field;
        fmt::print("  {:<38}{:>12}{}{}\n", figure.label, std::abs(value) < 10 ? readable(value) : grouped(value),
                   figure.unit.empty() ? "" : " ", figure.unit);
    }
    fmt::print("\nData\n");
    for (const Source& source : result.provenance.sources) {
        fmt::print("  {:<16}{}\n", source.input, source.origin);
    }
}

class RunCommand : public ScenarioCommand {
public:
    RunCommand() : ScenarioCommand("run", "Simulate a scenario and print its summary") {
        accept({"--out", "FOLDER", "Write scenario.toml, steps.csv and summary.json there", &out_});
        accept({"--vehicles", "", "Also write vehicles.csv, a row for each car and step", &vehicles_});
    }

    void run(const StopFlag& interrupted) override {
        const Scenario scenario = open().scenario;
        std::optional<ResultFolder> folder;
        if (!out_.empty()) {
            checkOutput(out_, false);
            folder.emplace(out_, vehicles_);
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
