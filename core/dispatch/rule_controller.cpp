#include "core/dispatch/rule_controller.h"

#include <algorithm>

#include "core/common/tolerance.h"
#include "core/devices/grid/grid_model.h"

namespace capp {

/// The most that it can run at, up to what is wanted; 0 if it cannot.
double RuleController::electrolyzerKw(const State& state, double wantedKw) const {
    const Electrolyzer& spec = site_->electrolyzer;
    const double roomKg = site_->tank.maxKg - state.tankKg;
    const double highestKw =
        state.electrolyzerOn ? state.electrolyzerKw + spec.rampKw : std::max(spec.rampKw, spec.minKw);
    const double kw = std::min(
        {wantedKw, spec.maxKw, highestKw, spec.kgPerKwh > 0 ? roomKg / spec.kgPerKwh / site_->stepHours : unlimited});
    return kw > tolerance::nothing && kw >= std::max(spec.minKw, state.electrolyzerKw - spec.rampKw) ? kw : 0;
}

/// As few as give the power with room to follow the error.
void RuleController::startCars(double lackingKw, double roomKw, PlannedStep& step) const {
    const size_t cars = roster_.countFor(lackingKw + roomKw, lackingKw + roomKw);
    const PowerRange range = roster_.rangeOfStrongest(cars);
    step.carsGenerating = static_cast<double>(cars);
    step.fuelCellKw = std::clamp(lackingKw, range.leastKw, range.mostKw);
}

bool RuleController::plan(const Situation& situation, Plan& plan) {
    const Situation now{situation.state, situation.horizon.first(1), situation.fleet, situation.hydrogenEurPerKg};
    const Forecast& forecast = now.horizon.front();
    const Battery& battery = site_->battery;
    const double hours = site_->stepHours;
    survey_.take(now);
    roster_.open(now);

    const Balancing balancing = site_->balancingWhen(forecast.gridUp);
    const auto [lowKw, highKw] = plannedFlowRange(*site_, forecast.gridUp);
    const double storedKw = std::min(battery.maxKw, now.state.batteryKwh * battery.efficiency / hours);
    const double roomKw =
        std::min(battery.maxKw, (battery.capacityKwh - now.state.batteryKwh) / battery.efficiency / hours);
    const bool importIsCheap = forecast.importPrice < site_->control.batteryValueEurPerKwh * battery.efficiency;
    const bool importIsDear =
        forecast.importPrice > battery.costEurPerKwh + site_->control.batteryValueEurPerKwh / battery.efficiency;
    const double hydrogenEurPerKwh =
        now.hydrogenEurPerKg * site_->electrolyzer.kgPerKwh - site_->electrolyzer.costEurPerKwh;

    // The battery takes a surplus first, and covers what the connection cannot. Above half full, it also saves dear
    // import.
    PlannedStep step{.residualKw = forecast.residualKw};
    const double spareKw = std::max((now.state.batteryKwh - battery.capacityKwh / 2) * battery.efficiency / hours, 0.0);
    const double allowedKw =
        importIsCheap ? highKw
                      : std::clamp(step.residualKw - (importIsDear ? spareKw : 0), std::min(highKw, 0.0), highKw);
    step.batteryKw = std::clamp(step.residualKw - allowedKw, -roomKw, storedKw);
    double flowKw = step.residualKw - step.batteryKw;

    // The electrolyzer takes what is left of a surplus, and import too if the hydrogen is worth its price.
    const bool exportPays = forecast.exportPrice > hydrogenEurPerKwh;
    step.electrolyzerKw =
        electrolyzerKw(now.state, (exportPays                                 ? lowKw
                                   : forecast.importPrice < hydrogenEurPerKwh ? highKw
                                                                              : std::min(highKw, 0.0)) -
                                      flowKw);
    flowKw += step.electrolyzerKw;

    // Cars cover the rest, and stand by for an error that nothing else has room for.
    const double otherRoomKw =
        forecast.gridUp ? site_->grid.importLimitKw - std::min(flowKw, highKw) : std::max(-flowKw, 0.0);
    const double deviceRoomKw =
        balancing == Balancing::All
            ? storedKw - step.batteryKw + std::max(step.electrolyzerKw - site_->electrolyzer.minKw, 0.0)
            : 0;
    startCars(std::max(flowKw - highKw, 0.0),
              balancing == Balancing::Grid ? 0 : std::max(site_->control.marginKw - otherRoomKw - deviceRoomKw, 0.0),
              step);
    flowKw -= step.fuelCellKw;

    const bool exportCostsMore = forecast.exportPrice < -site_->grid.curtailmentEurPerKwh;
    step.curtailedKw = std::clamp((exportCostsMore ? std::max(lowKw, 0.0) : lowKw) - flowKw, 0.0, forecast.renewableKw);
    step.gridKw = std::clamp(flowKw + step.curtailedKw, lowKw, highKw);
    step.shortKw = std::max(flowKw - highKw, 0.0);
    step.batteryKwh = now.state.batteryKwh -
                      hours * step.batteryKw * (step.batteryKw > 0 ? 1 / battery.efficiency : battery.efficiency);

    plan = {.steps = {step},
            .first = {.electrolyzerOn = step.electrolyzerKw > 0,
                      .electrolyzerKw = step.electrolyzerKw,
                      .batteryKw = step.batteryKw,
                      .curtailedKw = step.curtailedKw,
                      .followsByRoom = true}};
    roster_.assign(now, plan.steps, plan.first.cars);
    // Without look-ahead, every car must be ready to leave or to generate.
    roster_.keepReady(now, plan.first.cars, site_->cars.size());
    station_.serve(now, roster_.needs(), 0, now.state.tankKg - site_->tank.minKg - station_.keptBackKg(), plan.first);
    PlannedStep& planned = plan.steps.front();
    planned.deliveredKg = plan.first.deliveredKg;
    planned.tankKg =
        now.state.tankKg + planned.deliveredKg + hours * site_->electrolyzer.kgPerKwh * plan.first.electrolyzerKw;
    std::ranges::for_each(plan.first.cars, [&](const CarSetPoint& car) { planned.tankKg -= car.refillKg; });
    return true;
}

}  // namespace capp
