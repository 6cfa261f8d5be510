#include "core/dispatch/closed_loop.h"

#include <algorithm>

#include "core/dispatch/rule_controller.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/validation.h"

namespace capp {
namespace {

Inputs validInputs(const Scenario& scenario) {
    validate(scenario);
    return buildInputs(scenario);
}

std::vector<Forecast> forecastsOf(const Inputs& inputs) {
    std::vector<Forecast> forecasts;
    for (size_t k = 0; k < inputs.knownSteps(); ++k) {
        const double renewableKw = inputs.pvKw[k] + inputs.windKw[k];
        const Tariff& tariff = inputs.tariff;
        forecasts.push_back({.residualKw = inputs.loadKw[k] - renewableKw - inputs.forecastErrorKw[k],
                             .renewableKw = renewableKw,
                             .importPrice = tariff.buyingPrice(k, inputs.importPrice[k]),
                             .exportPrice = tariff.sellingPrice(inputs.exportPrice[k]),
                             .gridUp = inputs.grid[k] != GridState::KnownDown,
                             .importLimitKw = tariff.importLimitKw(k),
                             .exportLimitKw = tariff.exportLimitKw(k),
                             .month = tariff.monthOf(k)});
    }
    return forecasts;
}

}  // namespace

ClosedLoop::ClosedLoop(const Scenario& scenario, const StopFlag* stop, Effort effort)
    : scenario_(scenario),
      stop_(stop),
      inputs_(validInputs(scenario)),
      site_(neighbourhoodOf(withValues(scenario, inputs_.provenance.workedOut))),
      forecasts_(forecastsOf(inputs_)),
      outlook_(inputs_.schedule, site_.cars, site_.control.horizonSteps, contractsOf(scenario), inputs_.axis),
      plant_(site_),
      controller_(makeController(site_, forecasts_, std::ranges::count(inputs_.grid, GridState::SuddenlyDown) > 0,
                                 effort, stop)) {
    lookAhead();
}

// Nobody knows when a sudden outage will end, so plans made in one take it to last.
void ClosedLoop::lookAhead() {
    const auto ahead =
        std::span(forecasts_).subspan(step_, std::min(site_.control.horizonSteps, forecasts_.size() - step_));
    horizon_.assign(ahead.begin(), ahead.end());
    if (!finished() && inputs_.grid[step_] == GridState::SuddenlyDown) {
        std::ranges::for_each(horizon_, [](Forecast& forecast) { forecast.gridUp = false; });
    }
}

Situation ClosedLoop::situation() const {
    return {.state = plant_.state(),
            .horizon = horizon_,
            .fleet = outlook_,
            .hydrogenEurPerKg = hydrogenValue(site_, plant_.state()),
            .step = step_,
            .known = &inputs_.more};
}

StepRecord ClosedLoop::advance() {
    throwIfStopped(stop_);
    const Situation now = situation();
    if (!controller_->plan(now, plan_)) {
        RuleController(site_).plan(now, plan_);
        plan_.status = PlanStatus::Fallback;
    }
    StepRecord record = plant_.apply(inputs_, step_, outlook_.at(0), plan_.first);
    record.fallback = plan_.status == PlanStatus::Fallback ? 1 : 0;
    record.atLimit = plan_.status == PlanStatus::AtLimit ? 1 : 0;
    outlook_.advance();
    ++step_;
    lookAhead();
    return record;
}

Result ClosedLoop::run(const StepObserver& observer, std::shared_ptr<const Result> baseline) {
    Result result{
        .scenario = scenario_, .axis = inputs_.axis, .provenance = inputs_.provenance, .baseline = std::move(baseline)};
    while (!finished()) {
        const StepRecord record = advance();
        result.steps.add(record, readings());
        result.addCars(cars());
        if (observer) {
            std::swap(result.units, plant_.output().units);
            observer(result, cars());
            std::swap(result.units, plant_.output().units);
        }
    }
    return result;
}

}  // namespace capp
