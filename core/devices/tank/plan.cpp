#include <algorithm>
#include <cmath>
#include <utility>

#include "core/devices/tank/stock_worth.h"
#include "core/devices/tank/tank.h"
#include "core/site/lots.h"
#include "core/site/plan_part.h"
#include "core/site/rule_part.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

// Lots are ordered when what is left would not last half as long again as a delivery takes, at the last days' use, or
// is less than the reserve, unless the plan sees that it will last.
void buy(const Neighbourhood& site, const State& state, const StockOutlook& outlook, Plan& plan) {
    constexpr double safety = internal::judged::lotSafety;
    const HydrogenMarket& market = site.hydrogen;
    plan.first.deliveredKg = plan.first.lackingKg.value_or(plan.first.deliveredKg);
    if (!market.delivery || market.lotKg == 0) {
        return;
    }
    const LotOrder& order = state.more.of<LotOrder>();
    const double neededKg = std::max(order.useKg, 0.0) * static_cast<double>(market.leadSteps + 1);
    const double lowKg = std::max(safety * neededKg, lotReserveKg(site));
    const double spareKg = state.tankKg - site.tank.minKg;
    const bool isDry = spareKg < tolerance::slight && (plan.steps.front().shortKw > 0 || plan.first.madeKg == 0);
    const bool willLast = outlook.steps >= market.leadSteps && outlook.lowestKg > tolerance::slight &&
                          outlook.lastKg > lotReserveKg(site) + (safety - 1) * neededKg;
    const bool orders = order.lots == 0 && ((spareKg < lowKg && !willLast) || isDry);
    plan.first.more.of<internal::LotSetPoint>() = {orders ? std::max(std::ceil(neededKg / market.lotKg), 1.0) : 0,
                                                   safety * lowKg};
}

class TankPlan : public PlanPart {
public:
    explicit TankPlan(const Neighbourhood& site) : site_(&site) {}

    void begin(const Situation& situation) override {
        level_ = {situation.state.tankKg, situation.state.tankKg};
        steps_.clear();
        worth_.reset();
        const LotOrder& order = situation.state.more.of<LotOrder>();
        stepsToWait_ = site_->hydrogen.lotKg == 0
                           ? 0
                           : 1 + (order.lots > 0 ? order.dueStep - std::min(order.dueStep, situation.step)
                                                 : site_->hydrogen.leadSteps);
    }

    // H' = H + made + b − taken. Lots count as any amount, from when one could be there.
    void add(PlanStep& step) override {
        if (!step.hasHydrogen) {
            return;
        }
        LinearModel& model = step.model;
        model.nameAfter("tank", step.k);
        // A delivery is never more than can be taken and errors can cost, so this bound only helps the simplex.
        double mostKg = step.takenKg.constant() + step.mostDriftKg;
        for (const auto& [index, factor] : step.takenKg.terms()) {
            mostKg += std::max(factor, 0.0) * model.column({index}).upper;
        }
        const bool delivers = stepsToWait_ == 0 && site_->hydrogen.delivers(step.forecast.gridUp);
        stepsToWait_ -= std::min(stepsToWait_, step.forecast.steps);
        const Variable deliveredKg = model.variable("delivered", 0, delivers ? mostKg : 0);
        level_ = step.sharing.store(model, level_, step.madeKg + deliveredKg - step.takenKg, step.driftKg,
                                    site_->tank.minKg, site_->tank.maxKg, step.situation.hydrogenEurPerKg);
        if (!step.spareUse.terms().empty()) {
            model.require("keeps",
                          level_.low >= site_->tank.minKg + roughlyKeptKg(step.situation.state) * step.spareUse);
        }

        step.preferFull(level_.low, step.situation.state.tankKg, internal::judged::fullTank);
        model.charge(site_->hydrogen.deliveredEurPerKg, deliveredKg);
        steps_.push_back({deliveredKg, LevelVariables(level_)});
    }

    void close(PlanEnd& end) override {
        if (!steps_.empty()) {
            end.gainKg += level_.middle() - end.situation.state.tankKg;
            worth_.emplace(*site_, end);
        }
    }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        for (size_t k = 0; k < plan.steps.size(); ++k) {
            plan.steps[k].deliveredKg = steps_.empty() ? 0 : solution[steps_[k].deliveredKg];
            plan.steps[k].tankKg = steps_.empty() ? situation.state.tankKg : steps_[k].level.middle(solution);
        }
        plan.first.deliveredKg = plan.steps.front().deliveredKg;
        plan.leftEurPerKg = worth_ ? std::optional(worth_->eurPerKg(solution)) : std::nullopt;
    }

    void finish(const Solution& /*solution*/, const Situation& situation, Plan& plan) override {
        buy(*site_, situation.state, site_->hydrogen.lotKg > 0 ? outlookOf(plan) : StockOutlook(), plan);
    }

private:
    struct Step {
        Variable deliveredKg;
        LevelVariables level;
    };

    /// Rounded up, so that the matrix seldom changes.
    double roughlyKeptKg(const State& state) const {
        constexpr double parts = 32;
        const double rangeKg = site_->tank.maxKg - site_->tank.minKg;
        return rangeKg > 0 ? rangeKg * std::min(std::ceil(parts * keptKg(*site_, state) / rangeKg) / parts, 1.0) : 0;
    }

    StockOutlook outlookOf(const Plan& plan) const {
        StockOutlook outlook{.lowestKg = unlimited};
        double changeKg = 0;  // without deliveries, and without what is only taken from a surplus
        for (const PlannedStep& step : plan.steps) {
            changeKg += step.spareUseKg - step.deliveredKg;
            outlook.lastKg = step.tankKg + changeKg - site_->tank.minKg;
            outlook.lowestKg = std::min(outlook.lowestKg, outlook.lastKg);
            outlook.steps += step.steps;
        }
        return outlook;
    }

    const Neighbourhood* site_;
    Level level_;
    size_t stepsToWait_ = 0;
    std::vector<Step> steps_;
    std::optional<StockWorth> worth_;
};

/// What lacks is delivered.
class TankRule : public RulePart {
public:
    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Deliver, 0}; }

    void decide(RuleStep& step) override {
        const bool delivers = step.site.hydrogen.deliversAtOnce(step.forecast.gridUp);
        step.plan.first.deliveredKg = delivers ? std::max(step.site.tank.minKg - step.tankKg, 0.0) : 0;
    }

    void finish(RuleStep& step) override {
        buy(step.site, step.now.state, {}, step.plan);
        step.planned().deliveredKg = step.plan.first.deliveredKg;
        step.planned().tankKg = step.tankKg + step.plan.first.deliveredKg;
        step.plan.leftEurPerKg.reset();
    }
};

/// The tank and all else that holds hydrogen are one store.
class TankYear : public YearPart {
public:
    explicit TankYear(YearBook& book) {
        const Tank& tank = book.site().tank;
        const bool isFree = book.isFree("tank.max_kg");
        mostKg_ = book.size("tank.max_kg", tank.maxKg - tank.minKg) + book.otherStoreKg();
        // A store whose size is free starts wherever it ends.
        firstKg_ = stockKg_ =
            isFree ? book.upTo("stock", mostKg_) : Expression(tank.initialKg - tank.minKg + book.otherStartKg());
    }

    void add(YearBook& book, YearStep& step) override {
        if (step.hydrogenKg.terms().empty() && step.hydrogenKg.constant() == 0) {
            return;
        }
        const HydrogenMarket& market = book.site().hydrogen;
        const Expression deliveredKg = book.upTo("delivered", market.delivery ? unlimited : 0);
        const Expression before = std::exchange(stockKg_, book.upTo("stock", mostKg_));
        book.model().require("hydrogen", stockKg_ == before + deliveredKg + step.hydrogenKg);
        book.model().charge(market.deliveredEurPerKg, deliveredKg);
        book.tally("bought_kg", 1, deliveredKg);
    }

    void close(YearBook& book) override {
        book.tally("bought_kg", 1, book.settle(firstKg_, stockKg_, book.stockPrices().eurPerKg));
    }

private:
    Expression mostKg_;
    Expression firstKg_;
    Expression stockKg_;
};

}  // namespace

std::unique_ptr<PlanPart> TankDevice::plan(const PlanSetup& setup) const {
    return std::make_unique<TankPlan>(setup.site);
}

std::unique_ptr<RulePart> TankDevice::rule(const Neighbourhood& /*site*/) const {
    return std::make_unique<TankRule>();
}

std::unique_ptr<YearPart> TankDevice::year(YearBook& book) const {
    return std::make_unique<TankYear>(book);
}

}  // namespace capp
