#include "core/dispatch/controller.h"

#include <algorithm>
#include <cmath>

#include "core/dispatch/per_car_controller.h"
#include "core/dispatch/pooled_controller.h"
#include "core/dispatch/rule_controller.h"

namespace capp {
namespace {

/// Later steps of a pooled plan are relaxed, so a car may turn out to be needed at shorter notice than it takes to
/// fill.
size_t readyCars(const Neighbourhood& site, std::span<const Forecast> forecasts, bool expectsOutages) {
    if (site.cars.empty() || (site.control.balancing == Balancing::Grid && !expectsOutages)) {
        return 0;
    }
    const double peakKw = expectsOutages ? std::ranges::max(forecasts, {}, &Forecast::residualKw).residualKw : 0;
    const double neededKw = std::max(peakKw, site.electrolyzer.minKw) + 2 * site.control.marginKw;
    const double carKw = std::max(std::ranges::max(site.cars, {}, &Car::maxKw).maxKw, 1.0);
    return static_cast<size_t>(std::min(std::ceil(neededKw / carKw), static_cast<double>(site.cars.size())));
}

}  // namespace

LinearModel Controller::problem(const Situation& /*situation*/) {
    throw InputError("this strategy solves no problem that could be written");
}

std::unique_ptr<Controller> makeController(const Neighbourhood& site, std::span<const Forecast> forecasts,
                                           bool expectsOutages, Effort effort, const StopFlag* stop) {
    if (site.control.strategy == Strategy::Rules) {
        return std::make_unique<RuleController>(site);
    }
    const bool convex =
        std::ranges::all_of(forecasts, [](const Forecast& f) { return f.importPrice >= f.exportPrice; });
    const Prices prices = convex ? Prices::Convex : Prices::ExportMayEarnMore;
    if (site.control.fleetModel == FleetModel::Pooled) {
        return std::make_unique<PooledController>(site, prices, readyCars(site, forecasts, expectsOutages), stop);
    }
    constexpr SearchLimits inARun{.nodes = 200, .relativeGap = 1e-3, .absoluteGap = 0.01};
    return std::make_unique<PerCarController>(site, prices, effort == Effort::Exact ? SearchLimits() : inARun, stop);
}

}  // namespace capp
