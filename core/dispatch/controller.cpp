#include "core/dispatch/controller.h"

#include <algorithm>
#include <cmath>

#include "core/dispatch/exact_controller.h"
#include "core/dispatch/pooled_controller.h"
#include "core/dispatch/rule_controller.h"

namespace capp {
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
    if (!site.control.plansUnitsApart()) {
        return std::make_unique<PooledController>(site, prices, internal::readyUnits(site, forecasts, expectsOutages),
                                                  stop);
    }
    constexpr SearchLimits inARun{.nodes = 200, .relativeGap = 1e-3, .absoluteGap = 0.01};
    return std::make_unique<internal::ExactController>(site, prices, effort == Effort::Exact ? SearchLimits() : inARun,
                                                       stop);
}

}  // namespace capp
