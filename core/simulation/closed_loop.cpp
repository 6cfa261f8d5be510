#include "core/simulation/closed_loop.h"

#include <algorithm>
#include <utility>

#include "core/devices/devices.h"
#include "core/dispatch/rule_controller.h"
#include "core/simulation/learning.h"
#include "core/site/storage_values.h"

namespace capp {

ClosedLoop::ClosedLoop(const Scenario& scenario, const StopFlag* stop, Effort effort)
    : ClosedLoop(scenario, inputsToRun(scenario, stop), stop, effort) {}

ClosedLoop::ClosedLoop(const Scenario& scenario, Inputs inputs, const StopFlag* stop, Effort effort)
    : scenario_(scenario),
      stop_(stop),
      inputs_(std::move(inputs)),
      site_(neighbourhoodOf(withValues(scenario, inputs_.provenance.workedOut))),
      forecaster_(site_, inputs_),
      horizon_(forecaster_.horizonAt(0)),
      outlook_(inputs_.schedule, site_.cars, site_.control.horizonSteps, contractsOf(scenario), inputs_.axis),
      plant_(site_),
      controller_(makeController(site_, forecaster_.lastForecasts(),
                                 std::ranges::count(inputs_.grid, GridState::SuddenlyDown) > 0, effort, stop)) {
    if (site_.control.mergedSteps > 1) {
        outlook_.merge(site_.control.mergedSteps, site_.control.mergedSteps);
    }
}

Situation ClosedLoop::situation() const {
    const State& state = plant_.state();
    const StorageValues& learned = inputs_.more.of<StorageValues>();
    const auto prices = std::span(inputs_.importPrice).first(inputs_.axis.count);
    return {.state = state,
            .horizon = horizon_,
            .fleet = outlook_,
            .hydrogenEurPerKg =
                learned.exist() ? learned.hydrogenAt(step_, hydrogenFill(site_, state)) : hydrogenValue(site_, state),
            .learnedEurPerKwh = learned.exist() ? std::optional(learned.electricityAt(step_)) : std::nullopt,
            .step = step_,
            .known = &inputs_.more,
            .settledEurPerKwh =
                forecaster_.endsWithRun(step_) ? std::optional(stockPrices(site_, prices).eurPerKwh) : std::nullopt};
}

StepRecord ClosedLoop::advance(bool showsPlan) {
    throwIfStopped(stop_);
    Situation now = situation();
    now.showsPlan = showsPlan;
    if (!controller_->plan(now, plan_)) {
        RuleController(site_).plan(now, plan_);
        plan_.status = PlanStatus::Fallback;
    }
    StepRecord record = plant_.apply(inputs_, step_, outlook_.at(0), plan_.first);
    record.fallback = plan_.status == PlanStatus::Fallback ? 1 : 0;
    record.atLimit = plan_.status == PlanStatus::AtLimit ? 1 : 0;
    if (const std::optional<double> marginKw = horizon_.front().marginKw) {
        plant_.output().readings.push_back({"margin_kw", *marginKw});
    }
    outlook_.advance();
    horizon_ = forecaster_.horizonAt(++step_);
    return record;
}

Result ClosedLoop::run(const StepObserver& observer, std::shared_ptr<const Result> baseline) {
    Result result{.scenario = scenario_,
                  .axis = inputs_.axis,
                  .provenance = inputs_.provenance,
                  .baseline = std::move(baseline),
                  .tables = std::as_const(inputs_).more.of<StorageValues>().tables()};
    while (!finished()) {
        const StepRecord record = advance(false);
        result.steps.add(record, readings());
        result.addCars(cars());
        if (observer) {
            std::swap(result.units, plant_.output().units);
            observer(result, cars());
            std::swap(result.units, plant_.output().units);
        }
    }
    std::ranges::for_each(devices(), [&](const Device* device) { device->settle(inputs_, result.steps); });
    return result;
}

}  // namespace capp
