#include "core/dispatch/per_car_controller.h"

namespace capp {

PerCarController::PerCarController(const Neighbourhood& site, Prices prices, SearchLimits limits, const StopFlag* stop)
    : siteModel_({.site = site, .prices = prices, .pricing = Pricing::WorstCase, .fleetModel = FleetModel::PerCar}),
      limits_(limits),
      rounding_([this](const Solution& solution) { return siteModel_.shortKw(solution); }, stop) {}

LinearModel PerCarController::problem(const Situation& situation) {
    siteModel_.build(rounding_.model(), situation, situation.horizon.size());
    return rounding_.model();
}

bool PerCarController::plan(const Situation& situation, Plan& plan) {
    siteModel_.build(rounding_.model(), situation, situation.horizon.size());
    if (!(rounding_.branchAndBound(limits_) && siteModel_.round(rounding_))) {
        return false;
    }
    siteModel_.read(rounding_.best(), plan);
    return true;
}

}  // namespace capp
