#include <algorithm>

#include "core/devices/outlet/outlet.h"
#include "core/site/lots.h"
#include "core/site/plan_part.h"
#include "core/site/rule_part.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

double demandKgIn(const Situation& situation, size_t first, size_t steps) {
    return situation.known != nullptr ? situation.known->of<OutsideDemand>().over(first, steps) : 0;
}

/// Where lots come by themselves, a sale must not be what has them ordered, unless it earns more than they cost.
bool waitsForStock(const Neighbourhood& site) {
    return site.hydrogen.delivery && site.hydrogen.lotKg > 0 && site.more.of<Outlet>().sellsOnlySpare(site.hydrogen);
}

double saleableKg(const Neighbourhood& site, const State& state) {
    return waitsForStock(site) ? std::max(state.tankKg - site.tank.minKg - keptKg(site, state), 0.0) : unlimited;
}

class OutletPlan : public PlanPart {
public:
    explicit OutletPlan(const Neighbourhood& site) : site_(&site), spec_(site.more.of<Outlet>()) {}

    void begin(const Situation& situation) override {
        steps_.clear();
        runStep_ = situation.step;
    }

    void add(PlanStep& step) override {
        LinearModel& model = step.model;
        model.nameAfter("outlet", step.k);
        const double demandKg = demandKgIn(step.situation, runStep_, step.forecast.steps);
        runStep_ += step.forecast.steps;
        const double mostKg = step.hours * spec_.saleKgPerH;
        const double saleKg = step.k > 0 ? mostKg : std::min(mostKg, saleableKg(*site_, step.situation.state));
        const Step& added =
            steps_.emplace_back(Step{model.variable("sold", 0, saleKg), model.variable("served", 0, demandKg)});
        if (step.k > 0 && mostKg > 0 && waitsForStock(*site_)) {
            step.spareUse.add(1 / mostKg, added.soldKg);
        }
        model.charge(-spec_.saleEurPerKg, added.soldKg);
        model.charge((step.k > 0 ? internal::judged::laterDemand : 1) *
                         std::max(site_->hydrogen.roadEurPerKg, internal::judged::demandOverSale * spec_.saleEurPerKg),
                     demandKg - added.servedKg);
        step.takenKg += added.soldKg + added.servedKg;
        step.hasHydrogen = true;
    }

    void read(const Solution& solution, const Situation& /*situation*/, Plan& plan) const override {
        const std::span<double> soldKg = plan.series("sold_kg");
        for (size_t k = 0; k < steps_.size(); ++k) {
            soldKg[k] = solution[steps_[k].soldKg];
            plan.steps[k].drawnKg += soldKg[k] + solution[steps_[k].servedKg];
            plan.steps[k].spareUseKg += spec_.sellsOnlySpare(site_->hydrogen) ? soldKg[k] : 0;
        }
        const OutletSetPoint point =
            plan.first.more.of<OutletSetPoint>() = {soldKg.front(), solution[steps_.front().servedKg]};
        plan.first.drawnKg += point.soldKg + point.servedKg;
    }

private:
    struct Step {
        Variable soldKg;
        Variable servedKg;
    };

    const Neighbourhood* site_;
    Outlet spec_;
    size_t runStep_ = 0;

    std::vector<Step> steps_;
};

/// It meets the demand, and sells what the tank holds while that earns more than keeping it.
class OutletRule : public RulePart {
public:
    explicit OutletRule(const Neighbourhood& site) : spec_(site.more.of<Outlet>()) {}

    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Sell, 0}; }

    void decide(RuleStep& step) override {
        OutletSetPoint& point = step.plan.first.more.of<OutletSetPoint>();
        point.servedKg = std::min(demandKgIn(step.now, step.now.step, 1), step.obtainableKg());
        step.draw(point.servedKg);
        const double mostKg =
            spec_.saleEurPerKg > step.now.hydrogenEurPerKg ? step.site.stepHours * spec_.saleKgPerH : 0;
        point.soldKg = std::clamp(step.tankKg - step.site.tank.minKg, 0.0,
                                  std::min(mostKg, saleableKg(step.site, step.now.state)));
        step.draw(point.soldKg);
    }

private:
    Outlet spec_;
};

class OutletYear : public YearPart {
public:
    void add(YearBook& book, YearStep& step) override {
        const Outlet& spec = book.site().more.of<Outlet>();
        const double demandKg = book.inputs().more.of<OutsideDemand>().over(step.first, step.count);
        const Expression soldKg = book.upTo("sold", step.hours * spec.saleKgPerH);
        const Expression servedKg = book.upTo("served", demandKg);
        book.model().charge(1, book.site().hydrogen.roadEurPerKg * (demandKg - servedKg) - spec.saleEurPerKg * soldKg);
        step.hydrogenKg -= soldKg + servedKg;
    }
};

}  // namespace

std::unique_ptr<PlanPart> OutletDevice::plan(const PlanSetup& setup) const {
    return setup.site.more.of<Outlet>().exists ? std::make_unique<OutletPlan>(setup.site) : nullptr;
}

std::unique_ptr<RulePart> OutletDevice::rule(const Neighbourhood& site) const {
    return site.more.of<Outlet>().exists ? std::make_unique<OutletRule>(site) : nullptr;
}

std::unique_ptr<YearPart> OutletDevice::year(YearBook& book) const {
    return book.site().more.of<Outlet>().exists ? std::make_unique<OutletYear>() : nullptr;
}

}  // namespace capp
