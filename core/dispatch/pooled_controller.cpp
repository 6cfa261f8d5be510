#include "core/dispatch/pooled_controller.h"

#include "core/site/judgement.h"

namespace capp {

PooledController::PooledController(const Neighbourhood& site, Prices prices, size_t readyUnits, const StopFlag* stop)
    : site_(&site),
      siteModel_(PlanSetup::pooled(site, prices, readyUnits)),
      rounding_([this](const Solution& solution) { return siteModel_.shortKw(solution); }, stop) {}

// Feedback needs every step in detail.
void PooledController::build(const Situation& situation) {
    siteModel_.build(
        rounding_.model(), situation, 1,
        site_->control.strategy == Strategy::Feedback ? situation.horizon.size() : internal::judged::detailedSteps);
}

LinearModel PooledController::problem(const Situation& situation) {
    build(situation);
    return rounding_.model();
}

bool PooledController::plan(const Situation& situation, Plan& plan) {
    build(situation);
    if (situation.step % site_->control.mergedSteps == 0) {
        rounding_.slide();
    }
    if (!(rounding_.solve() && siteModel_.round(rounding_))) {
        build(situation);
        if (!(rounding_.branchAndBound({}) && siteModel_.round(rounding_))) {
            return false;
        }
    }
    siteModel_.read(rounding_.best(), plan);
    return true;
}

}  // namespace capp
