#include "core/neighbourhood/binding.h"

#include <algorithm>
#include <cmath>

#include "core/common/tolerance.h"
#include "core/devices/grid/grid_model.h"

namespace capp {

bool isTankEmpty(const Neighbourhood& site, const StepRecord& step) {
    return step.tankKg <= site.tank.minKg + 0.01 * (site.tank.maxKg - site.tank.minKg) + tolerance::nothing;
}

bool isTankFull(const Neighbourhood& site, const StepRecord& step) {
    return step.tankKg >= site.tank.maxKg - 0.01 * (site.tank.maxKg - site.tank.minKg) - tolerance::nothing;
}

bool isConnectionFull(const Neighbourhood& site, const StepRecord& step) {
    // Room for less than the electrolyzer's least power is of no use to it.
    const double uselessKw = step.electrolyzerOn > 0 ? 1e-3 : site.electrolyzer.minKw + 1e-3;
    const bool gridAlone = site.control.balancing == Balancing::Grid || site.control.strategy == Strategy::Rules;
    return step.gridKw >= step.gridUp * site.grid.importLimitKw - uselessKw ||
           step.gridKw - (gridAlone ? step.forecastErrorKw : 0) >=
               plannedFlowRange(site, step.gridUp > 0).highKw - uselessKw;
}

ProductionLimit limitOnProduction(const Neighbourhood& site, const StepRecord& step) {
    if (step.electrolyzerKw >= site.electrolyzer.maxKw - 1e-3) {
        return ProductionLimit::Electrolyzer;
    }
    if (isConnectionFull(site, step)) {
        return step.gridUp * site.grid.importLimitKw > 0 ? ProductionLimit::Connection : ProductionLimit::Supply;
    }
    return isTankFull(site, step) ? ProductionLimit::Tank : ProductionLimit::Price;
}

std::string causeOfShortfall(const Neighbourhood& site, const StepRecord& step) {
    if (step.fallback > 0) {
        return "the solver failed";
    }
    if (step.unservedKw <= step.forecastErrorKw - site.control.marginKw + tolerance::nothing) {
        return site.control.marginKw == 0
                   ? "the plan trusts a forecast that is too low, and leaves no room for the error"
                   : "the forecast error is larger than the bound that plans allow for";
    }
    if (site.balancingWhen(step.gridUp > 0) == Balancing::Grid &&
        step.unservedKw <= step.forecastErrorKw + tolerance::nothing &&
        step.gridUp * (site.grid.importLimitKw + site.grid.exportLimitKw) < 2 * site.control.marginKw) {
        return "the connection is too small for the forecast error, and no device follows it";
    }
    if (site.cars.empty()) {
        return "there are no cars to cover what the connection cannot";
    }
    if (step.carsParked == 0) {
        return "no car is at home";
    }
    const double weakestKw = std::ranges::min(site.cars, {}, &Car::maxKw).maxKw;
    if (step.fuelCellKw >= step.carsParked * weakestKw - 2 * site.control.marginKw - 1e-3) {
        return "the cars at home already give all their power";
    }
    if (!site.hydrogen.delivery && isTankEmpty(site, step)) {
        return "the tank is empty and there are no deliveries";
    }
    return "the cars at home are short of fuel, or cannot ramp up or refill fast enough";
}

}  // namespace capp
