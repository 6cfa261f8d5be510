#include "core/dispatch/pooled_controller.h"

namespace capp {

PooledController::PooledController(const Neighbourhood& site, Prices prices, size_t readyCars, const StopFlag* stop)
    : site_(&site),
      siteModel_({.site = site,
                  .prices = prices,
                  .pricing = Pricing::Mean,
                  .fleetModel = FleetModel::Pooled,
                  .readyCars = readyCars}),
      rounding_([this](const Solution& solution) { return siteModel_.shortKw(solution); }, stop) {}

LinearModel PooledController::problem(const Situation& situation) {
    siteModel_.build(rounding_.model(), situation, 1);
    return rounding_.model();
}

bool PooledController::plan(const Situation& situation, Plan& plan) {
    siteModel_.build(rounding_.model(), situation, 1);
    if (lastHorizon_ == situation.horizon.size() && situation.step % site_->control.mergedSteps == 0) {
        rounding_.slide(lastHorizon_);
    }
    lastHorizon_ = situation.horizon.size();
    if (!(rounding_.solve() && siteModel_.round(rounding_))) {
        siteModel_.build(rounding_.model(), situation, 1);
        if (!(rounding_.branchAndBound({}) && siteModel_.round(rounding_))) {
            return false;
        }
    }
    siteModel_.read(rounding_.best(), plan);
    return true;
}

}  // namespace capp
