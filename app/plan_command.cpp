
#include <fmt/format.h>

#include "app/command.h"
#include "app/terminal.h"
#include "core/common/files.h"
#include "core/common/text.h"
#include "core/neighbourhood/plan_review.h"
#include "core/simulation/closed_loop.h"
#include "core/solver/mps.h"

namespace capp {
namespace {

void printJson(const Plan& plan, const TimeAxis& axis, double hydrogenEurPerKg) {
    std::vector<std::string> steps;
    const std::vector<Plan::Series> columns = plan.allSeries();
    for (size_t k = 0, at = 0; k < plan.steps.size(); at += plan.steps[k++].steps) {
        std::string entries = fmt::format(R"("time": "{}")", axis.zone.iso(axis.at(at)));
        for (const Plan::Series& column : columns) {
            entries += fmt::format(R"(, "{}": {:.6f})", column.name, std::round(column.values[k] * 1e6) / 1e6 + 0.0);
        }
        steps.push_back("    {" + entries + "}");
    }
    fmt::print("{{\n  \"objective_eur\": {:.6f},\n  \"hydrogen_eur_per_kg\": {:.6f},\n  \"steps\": [\n{}\n  ]\n}}\n",
               plan.objectiveEur, hydrogenEurPerKg, joined(steps, ",\n"));
}

void printPlan(const Plan& plan, const TimeAxis& axis, double hydrogenEurPerKg) {
    const std::vector<Plan::Series> columns = plan.allSeries();
    fmt::print("Objective {} €, with stored hydrogen worth {} €/kg\n\n{:<16}", grouped(plan.objectiveEur, 2),
               grouped(hydrogenEurPerKg, 2), "time");
    for (const Plan::Series& column : columns) {
        fmt::print("  {}", column.name);
    }
    for (size_t k = 0, at = 0; k < plan.steps.size(); at += plan.steps[k++].steps) {
        fmt::print("\n{}", formatClock(axis.clockAt(at), "%Y-%m-%d %H:%M"));
        for (const Plan::Series& column : columns) {
            fmt::print("  {:>{}}", grouped(column.values[k], 1), column.name.size());
        }
    }
    fmt::print("\n");
}

class PlanCommand : public ScenarioCommand {
public:
    PlanCommand()
        : ScenarioCommand("plan", "Print the plan made at the first step; per-car plans are solved to optimality") {
        accept({"--json", "", "Print JSON", &json_});
        accept({"--write-mps", "FILE", "Also write the problem in MPS form", &mps_});
        acceptForce();
    }

    void run(const StopFlag& interrupted) override {
        const ReadLog inputs;
        const Scenario scenario = open().scenario;
        if (!hasPlans(scenario)) {
            throw InputError("plans are printed for a neighbourhood, and this scenario's study is " +
                             scenario.text("study"));
        }
        if (!mps_.empty()) {
            safeguard(inputs).checkFile(mps_);
        }
        ClosedLoop loop(scenario, &interrupted, Effort::Exact);
        if (!mps_.empty()) {
            writeFile(mps_, toMps(loop.problem()));
        }
        printWarnings(loop.inputs().provenance.warnings);
        const double hydrogenEurPerKg = loop.situation().hydrogenEurPerKg;
        loop.advance();
        if (loop.plan().status == PlanStatus::Fallback) {
            throw std::runtime_error("the solver found no plan that passed the checks");
        }
        (json_ ? printJson : printPlan)(loop.plan(), loop.inputs().axis,
                                        loop.plan().leftEurPerKg.value_or(hydrogenEurPerKg));
    }

private:
    bool json_ = false;
    std::string mps_;
};

}  // namespace

std::unique_ptr<Command> planCommand() {
    return std::make_unique<PlanCommand>();
}

}  // namespace capp
