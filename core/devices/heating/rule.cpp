#include <algorithm>

#include "core/devices/heating/balance.h"
#include "core/devices/heating/heating.h"
#include "core/site/judgement.h"
#include "core/site/rule_part.h"

namespace capp::internal {
namespace {

/// A planned group takes the cheaper of pump and boiler, and stores a surplus. Where the connection is too small it
/// turns to its stores and the boiler, and for a day after that it fills up whenever there is room. The plant takes
/// whatever waste heat there then is.
class HeatingRule : public RulePart {
public:
    explicit HeatingRule(const HeatedGroup& group) : group_(&group) {}

    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Demand, -1}; }

    void decide(RuleStep& step) override {
        const Situation& now = step.now;
        const HeatNeed need =
            now.known->of<HeatNeeds>().expected(now.known->of<ForecastErrors>(), now.step, now.step, 1);
        HeatBalance heat(*group_, now.state.more.of<HeatLevels>(), need, step.site.stepHours);
        const double price = step.flowKw < 0 ? step.forecast.exportPrice : step.forecast.importPrice;
        heat.raiseTo(heat.demandKw(), group_->isPlanned && group_->boilerEurPerKwh() < price / need.cop);
        if (group_->isPlanned) {
            useStores(heat, step);
        }
        const double storedKw = heat.givenKw() - heat.demandKw();
        step.plan.first.more.of<HeatSetPoints>() = {
            .sources = heat.sources(), .storedKw = storedKw, .storeKw = std::max(storedKw, 0.0)};
        step.plan.series("heating_kw").front() = heat.electricKw();
        step.flowKw += heat.electricKw();
    }

private:
    void useStores(HeatBalance& heat, const RuleStep& step) {
        const double overKw = step.flowKw + heat.electricKw() - step.easyKw;
        const bool isShort = overKw > 0 || heat.givenKw() < heat.demandKw() - tolerance::nothing;
        tightHours_ = isShort ? judged::ruleMemoryHours : tightHours_ - step.site.stepHours;
        const double spareKw = tightHours_ > 0 ? -overKw : std::min(-overKw, -step.flowKw - heat.electricKw());
        if (overKw > 0) {
            heat.cut(overKw, false);
        } else if (spareKw > 0) {
            heat.pumpElectricKw() += std::min(spareKw, heat.pumpRoomKw(false));
        } else {
            heat.lowerTo(heat.leastKw());
        }
    }

    const HeatedGroup* group_;
    double tightHours_ = 0;
};

}  // namespace

std::unique_ptr<RulePart> HeatingDevice::rule(const Neighbourhood& site) const {
    const HeatedGroup& group = site.more.of<HeatedGroup>();
    return group.homes > 0 ? std::make_unique<HeatingRule>(group) : nullptr;
}

}  // namespace capp::internal
