#include "core/control/safe_step.h"

#include <algorithm>

#include "core/control/grid_model.h"
#include "core/control/station.h"

namespace capp {

void planSafeStep(const Neighbourhood& site, const Situation& situation, Plan& plan) {
    FleetSurvey survey(site);
    survey.take(situation);
    Roster roster(site, survey);
    roster.open(situation);

    const Battery& battery = site.battery;
    const double residualKw = situation.horizon.front().residualKw;
    const double lackingKw = std::max(residualKw - plannedFlowRange(site).highKw, 0.0);
    const double batteryKw =
        std::min({lackingKw, battery.maxKw, situation.state.batteryKwh * battery.efficiency / site.stepHours});
    const size_t cars = roster.countFor(lackingKw - batteryKw);
    const PowerRange range = roster.rangeOfStrongest(cars);
    const double fuelCellKw = std::clamp(lackingKw - batteryKw, range.leastKw, range.mostKw);

    plan = {.status = PlanStatus::Fallback, .objectiveEur = 0, .steps = {}, .first = {}};
    plan.steps.push_back({.residualKw = residualKw,
                          .gridKw = residualKw - batteryKw - fuelCellKw,
                          .fuelCellKw = fuelCellKw,
                          .carsGenerating = static_cast<double>(cars),
                          .batteryKw = batteryKw,
                          .tankKg = situation.state.tankKg,
                          .batteryKwh = situation.state.batteryKwh - site.stepHours * batteryKw / battery.efficiency});
    plan.first.batteryKw = batteryKw;
    roster.assign(situation, plan.steps, plan.first.cars);
    Station(site, survey).serve(situation, roster.needs(), unlimited, unlimited, plan.first);
}

}  // namespace capp
