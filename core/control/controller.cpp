#include "core/control/controller.h"

#include <algorithm>

#include "core/control/per_car_controller.h"
#include "core/control/pooled_controller.h"
#include "core/control/rule_controller.h"

namespace capp {

std::unique_ptr<Controller> makeController(const Neighbourhood& site, std::span<const Forecast> forecasts,
                                           Effort effort, const StopFlag* stop) {
    if (site.control.strategy == Strategy::Rules) {
        return std::make_unique<RuleController>(site);
    }
    const bool convex =
        std::ranges::all_of(forecasts, [](const Forecast& f) { return f.importPrice >= f.exportPrice; });
    const Prices prices = convex ? Prices::Convex : Prices::ExportMayEarnMore;
    if (site.control.fleetModel == FleetModel::Pooled) {
        return std::make_unique<PooledController>(site, prices, stop);
    }
    constexpr SearchLimits inARun{.nodes = 200, .relativeGap = 1e-3, .absoluteGap = 0.01};
    return std::make_unique<PerCarController>(site, prices, effort == Effort::Exact ? SearchLimits() : inARun, stop);
}

}  // namespace capp
