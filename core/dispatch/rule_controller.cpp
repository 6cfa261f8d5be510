#include "core/dispatch/rule_controller.h"

#include <algorithm>

#include "core/devices/devices.h"

namespace capp {

RuleController::RuleController(const Neighbourhood& site) : site_(&site), parts_(partsOf(&Device::rule, site)) {}

bool RuleController::plan(const Situation& situation, Plan& plan) {
    Situation now = situation;
    now.horizon = situation.horizon.first(1);
    Forecast forecast = now.horizon.front();
    plan.status = PlanStatus::Solved;
    plan.objectiveEur = 0;
    plan.steps.assign(1, {.residualKw = forecast.residualKw});
    plan.first.reset(true);

    order_.clear();
    for (const auto& part : parts_) {
        order_.emplace_back(part->rank(now), order_.size());
    }
    std::ranges::sort(order_);
    furtherKw_.assign(site_->busPlaces(), 0);
    RuleStep step{.site = *site_,
                  .now = now,
                  .forecast = forecast,
                  .plan = plan,
                  .balancing = site_->balancingWhen(forecast.gridUp),
                  .flowKw = forecast.residualKw,
                  .furtherKw = furtherKw_};
    for (const auto& [rank, index] : order_) {
        if (forecast.hasTwoMeters()) {
            forecast = now.horizon.front().pricedFor(parts_[index]->isOnHomesMeter);
        }
        parts_[index]->decide(step);
    }
    forecast = now.horizon.front();
    for (const auto& part : parts_) {
        part->finish(step);
    }

    // What the grid cannot take, or takes only for a fee, is curtailed.
    PlannedStep& planned = step.planned();
    const bool exportCostsMore = forecast.exportPrice < -site_->grid.curtailmentEurPerKwh;
    planned.curtailedKw =
        std::clamp((exportCostsMore ? std::max(step.lowKw, 0.0) : step.lowKw) - step.flowKw, 0.0, forecast.renewableKw);
    planned.gridKw = std::clamp(step.flowKw + planned.curtailedKw, step.lowKw, step.highKw);
    planned.shortKw = step.lackingKw();
    plan.first.curtailedKw = planned.curtailedKw;
    return true;
}

}  // namespace capp
