#include "core/dispatch/exact_controller.h"

namespace capp::internal {

ExactController::ExactController(const Neighbourhood& site, Prices prices, SearchLimits limits, const StopFlag* stop)
    : siteModel_(PlanSetup::exact(site, prices)),
      limits_(limits),
      rounding_([this](const Solution& solution) { return siteModel_.shortKw(solution); }, stop) {}

LinearModel ExactController::problem(const Situation& situation) {
    siteModel_.build(rounding_.model(), situation, situation.horizon.size());
    return rounding_.model();
}

bool ExactController::plan(const Situation& situation, Plan& plan) {
    siteModel_.build(rounding_.model(), situation, situation.horizon.size());
    if (!(rounding_.branchAndBound(limits_) && siteModel_.round(rounding_))) {
        return false;
    }
    siteModel_.read(rounding_.best(), plan);
    return true;
}

}  // namespace capp::internal
