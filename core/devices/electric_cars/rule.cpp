#include <algorithm>
#include <cmath>

#include "core/devices/electric_cars/electric_cars.h"
#include "core/devices/electric_cars/stays.h"
#include "core/site/judgement.h"
#include "core/site/rule_part.h"

namespace capp {
namespace {

/// Cars take what they must to be ready in time, and any surplus. They charge up to their need while the connection has
/// room and the price is no higher than it has lately been, and give back what the connection lacks.
class ElectricCarsRule : public RulePart {
public:
    explicit ElectricCarsRule(const Neighbourhood& site) : spec_(&site.more.of<ElectricCars>()), stays_(site) {}

    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Demand, 0}; }

    void decide(RuleStep& step) override {
        stays_.survey(step.now);
        stays_.rewind(step.now);
        const Tiers tiers = stays_.enter(0);
        const double price = step.forecast.importPrice;
        meanPrice_ = std::lerp(meanPrice_, price,
                               std::max(step.site.stepHours / internal::judged::ruleMemoryHours, 1 / ++steps_));
        const double wantedKw =
            std::max(price <= meanPrice_ + tolerance::rounding ? tiers[Tiers::Need] : tiers[Tiers::Idle], -step.flowKw);
        const double kw =
            spec_->charging == Charging::AtOnce
                ? tiers[Tiers::Most]
                : std::min(std::max(std::min(wantedKw, std::max(step.easyKw - step.flowKw,
                                                                std::min(step.highKw - step.flowKw, 0.0))),
                                    tiers[Tiers::Must]),
                           tiers[Tiers::Most]);
        ElectricCarSetPoints& points = step.plan.first.more.of<ElectricCarSetPoints>();
        stays_.take(0, kw, tiers, &points);
        points.share = 0;
        step.plan.series("ev_kw").front() = kw;
        step.flowKw += kw;
        step.roomKw +=
            step.balancing != Balancing::Grid && spec_->charging != Charging::AtOnce ? kw - tiers[Tiers::Must] : 0;
    }

private:
    const ElectricCars* spec_;
    Stays stays_;
    double meanPrice_ = 0;
    double steps_ = 0;
};

}  // namespace

std::unique_ptr<RulePart> ElectricCarsDevice::rule(const Neighbourhood& site) const {
    return site.more.of<ElectricCars>().count > 0 ? std::make_unique<ElectricCarsRule>(site) : nullptr;
}

}  // namespace capp
