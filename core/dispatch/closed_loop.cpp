#include "core/dispatch/closed_loop.h"

#include <algorithm>

#include "core/dispatch/rule_controller.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/validation.h"

namespace capp {
namespace {

Neighbourhood validSite(const Scenario& scenario) {
    validate(scenario);
    return neighbourhoodOf(scenario);
}

std::vector<Forecast> forecastsOf(const Inputs& inputs) {
    std::vector<Forecast> forecasts;
    for (size_t k = 0; k < inputs.knownSteps(); ++k) {
        const double renewableKw = inputs.pvKw[k] + inputs.windKw[k];
        forecasts.push_back({inputs.loadKw[k] - renewableKw - inputs.forecastErrorKw[k], renewableKw,
                             inputs.importPrice[k], inputs.exportPrice[k], inputs.grid[k] != GridState::KnownDown});
    }
    return forecasts;
}

}  // namespace

ClosedLoop::ClosedLoop(const Scenario& scenario, const StopFlag* stop, Effort effort)
    : scenario_(scenario),
      stop_(stop),
      site_(validSite(scenario)),
      inputs_(buildInputs(scenario)),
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
    return {plant_.state(), horizon_, outlook_, hydrogenValue(site_, plant_.state())};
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

Result ClosedLoop::run(const StepObserver& observer) {
    Result result{scenario_, inputs_.axis, inputs_.provenance};
    while (!finished()) {
        result.steps.add(advance());
        result.addCars(cars());
        if (observer) {
            observer(result, cars());
        }
    }
    return result;
}

}  // namespace capp
