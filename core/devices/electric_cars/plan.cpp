#include <algorithm>
#include <array>
#include <utility>

#include "core/devices/electric_cars/electric_cars.h"
#include "core/devices/electric_cars/stays.h"
#include "core/site/plan_part.h"

namespace capp {
namespace {

/// Each car charges at full power until it is full. The plan counts on that, and cuts it back only before the homes.
class AtOncePlan : public PlanPart {
public:
    explicit AtOncePlan(const Neighbourhood& site) : site_(&site), stays_(site) {}

    void begin(const Situation& situation) override {
        stays_.survey(situation);
        stays_.rewind(situation);
        powers_.clear();
    }

    void add(PlanStep& step) override {
        const Tiers tiers = stays_.enter(step.k);
        stays_.take(step.k, tiers[Tiers::Most], tiers, step.k == 0 ? &points_ : nullptr);
        step.model.nameAfter("ev", step.k);
        const Variable kw = powers_.emplace_back(step.model.variable("in", 0, tiers[Tiers::Most]));
        step.model.charge(step.hours * site_->grid.unservedEurPerKwh * meanUntakenWeight / 2, tiers[Tiers::Most] - kw);
        step.supplyKw -= kw;
    }

    void read(const Solution& solution, const Situation& /*situation*/, Plan& plan) const override {
        std::ranges::transform(powers_, plan.series("ev_kw").begin(), [&](Variable kw) { return solution[kw]; });
        plan.first.more.of<ElectricCarSetPoints>() = points_;
    }

private:
    const Neighbourhood* site_;
    Stays stays_;
    std::vector<Variable> powers_;
    ElectricCarSetPoints points_;
};

/// The cars as two stores: those at home now, until they leave, and all later stays. Energy cannot pass from the one to
/// the other. Their limits are sums, which can allow more than the single cars can do, so each solution is walked
/// through car by car, and the plan says only what that walk gives.
class ElectricPoolPlan : public PlanPart {
public:
    explicit ElectricPoolPlan(const Neighbourhood& site)
        : site_(&site), spec_(&site.more.of<ElectricCars>()), stays_(site) {}

    void begin(const Situation& situation) override {
        situation_.emplace(situation);
        stays_.survey(situation);
        limits_.assign(situation.horizon.size(), {});
        std::ranges::for_each(stays_.all(), [&](const Stay& stay) { addLimitsOf(stay); });
        stays_.rewind(situation);
        firstTiers_ = stays_.enter(0);
        steps_.clear();
        levelsKwh_ = {};
        response_ = {};
        cuts_ = 0;
        walked_.clear();
    }

    // E' = E − left + Ts·(η·c − d/η) + missed, for what each store has gained since its cars came
    void add(PlanStep& step) override {
        LinearModel& model = step.model;
        const double value = step.situation.storedEurPerKwh(*site_);
        const double inKwh = step.hours * spec_->efficiency;
        Step& added = steps_.emplace_back();
        double mostInKw = 0;
        double mostOutKw = 0;
        for (size_t store = 0; store < levelsKwh_.size(); ++store) {
            const Limits& limits = limits_[step.k].at(store);
            model.nameAfter(store == 0 ? "ev" : "ev_later", step.k);
            Expression kw = model.variable("in", 0, limits.inKw);
            Expression gainKwh = inKwh * kw;
            if (spec_->givesBack()) {
                const Variable out = model.variable("out", 0, limits.outKw);
                model.charge(step.hours * spec_->wearEurPerKwh, out);
                kw -= out;
                gainKwh.add(-step.hours / spec_->efficiency, out);
            }
            const Variable missedKwh = model.variable("missed", 0, limits.missableKwh);
            const Variable leftKwh =
                model.variable("left", limits.leftLowKwh, std::max(limits.leftHighKwh, limits.leftLowKwh));
            const Variable levelKwh = model.variable("level", limits.lowKwh, std::max(limits.highKwh, limits.lowKwh));
            model.require("balance",
                          levelKwh == std::exchange(levelsKwh_.at(store), levelKwh) - leftKwh + gainKwh + missedKwh);
            model.charge(-value, gainKwh);
            model.charge(spec_->missedEurPerKwh, missedKwh);
            added.kw += kw;
            added.missedKw.add(1 / inKwh, missedKwh);
            mostInKw += limits.inKw;
            mostOutKw += limits.outKw;
        }
        model.nameAfter("ev", step.k);
        response_ = step.sharing.respond(model, ErrorSharing::Role::Car, response_, value);
        // What the walk finds the cars to need, beyond the stores' limits.
        const Variable extraKw = model.variable("extra", 0, 0);
        added.extraKw = extraKw;
        added.kw += extraKw;
        added.lowRow = model.require("least", response_.swingKw - added.kw - added.missedKw <=
                                                  (step.k == 0 ? -firstTiers_[Tiers::Must] : mostOutKw));
        if (step.sharing.isActive()) {
            model.require("most", added.kw - extraKw + response_.swingKw <= mostInKw);
            model.charge(step.hours * (spec_->givesBack() ? spec_->wearEurPerKwh / 4 : tolerance::slight),
                         response_.swingKw);
        }
        step.supplyKw -= added.kw;
        if (step.k == 0) {
            firstShareKw_ = response_.shareKw;
        }
    }

    bool isSettled(const Solution& solution) override {
        constexpr int mostCuts = 2;
        walk(solution);
        return cuts_ == mostCuts || std::ranges::none_of(steps_, &Step::overpromises);
    }

    /// Where the connection cannot make up for a promise that the cars do not keep, the plan gets what they can do.
    bool settle(Rounding& rounding) override {
        ++cuts_;
        for (size_t k = 0; k < steps_.size(); ++k) {
            if (steps_[k].overpromises) {
                rounding.model().setUpperSide(steps_[k].lowRow, -walked_[k] - rounding.best()[steps_[k].missedKw]);
                rounding.model().setBounds(steps_[k].extraKw, 0, unlimited);
            }
        }
        return rounding.solve();
    }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        std::ranges::copy(walked_, plan.series("ev_kw").begin());
        ElectricCarSetPoints& points = plan.first.more.of<ElectricCarSetPoints>() = points_;
        points.share = situation.shareOf(*site_, solution[firstShareKw_]);
    }

    /// The grid takes what the walk differs by, as far as it can.
    void finish(const Solution& solution, const Situation& situation, Plan& plan) override {
        for (size_t k = 1; k < steps_.size(); ++k) {
            PlannedStep& step = plan.steps[k];
            const double wantedKw = step.gridKw + walked_[k] - solution[steps_[k].kw];
            step.gridKw = std::clamp(wantedKw, -situation.horizon[k].mostExportKw(*site_),
                                     situation.horizon[k].mostImportKw(*site_));
            (wantedKw > step.gridKw ? step.shortKw : step.overKw) += std::abs(wantedKw - step.gridKw);
        }
    }

private:
    /// Of one store in one step. Energies are what its cars have gained.
    struct Limits {
        double inKw = 0;
        double outKw = 0;
        double lowKwh = 0;
        double highKwh = 0;
        double missableKwh = 0;
        double leftLowKwh = 0;  ///< with the cars that have just left
        double leftHighKwh = 0;
    };

    struct Step {
        Expression kw;
        Expression missedKw;
        Variable extraKw;
        size_t lowRow = 0;
        bool overpromises = false;
    };

    void addLimitsOf(const Stay& stay) {
        const ElectricCars& spec = *spec_;
        const size_t store = stay.first == 0 ? 0 : 1;
        const double inKwhPerH = spec.efficiency * spec.chargerKw;
        const double outKwhPerH = spec.givesBack() ? spec.chargerKw / spec.efficiency : 0;
        const double roomKwh = spec.batteryKwh - stay.startKwh;
        const double deepestKwh = std::min(spec.reserveKwh - stay.startKwh, 0.0);
        const double dueKwh = stay.needKwh - stay.startKwh - inKwhPerH * stay.leavesHours;
        double highKwh = 0;
        double floorKwh = 0;
        double lowKwh = 0;
        for (size_t k = stay.first; k < stay.end; ++k) {
            const double hours = stays_.hoursTo(k + 1) - stays_.hoursTo(k);
            const double nextHighKwh = std::min(highKwh + inKwhPerH * hours, roomKwh);
            const double nextFloorKwh = std::max(floorKwh - outKwhPerH * hours, deepestKwh);
            const double nextLowKwh =
                std::max(std::min(dueKwh + inKwhPerH * stays_.hoursTo(k + 1), nextHighKwh), nextFloorKwh);
            Limits& limits = limits_[k][store];
            limits.inKw += std::min(spec.chargerKw, (nextHighKwh - floorKwh) / (spec.efficiency * hours));
            limits.outKw += std::min(outKwhPerH, (highKwh - nextFloorKwh) / hours) * spec.efficiency;
            limits.missableKwh += std::max(nextLowKwh - nextFloorKwh - (lowKwh - floorKwh), 0.0);
            limits.lowKwh += lowKwh = nextLowKwh;
            limits.highKwh += highKwh = nextHighKwh;
            floorKwh = nextFloorKwh;
        }
        if (stay.end < limits_.size()) {
            limits_[stay.end][store].leftLowKwh += lowKwh;
            limits_[stay.end][store].leftHighKwh += highKwh;
        }
    }

    void walk(const Solution& solution) {
        const Situation& situation = situation_.value();
        stays_.rewind(situation);
        walked_.clear();
        for (size_t k = 0; k < steps_.size(); ++k) {
            const Tiers tiers = stays_.enter(k);
            const Forecast& forecast = situation.horizon[k];
            const double plannedKw = solution[steps_[k].kw];
            const double leastKw =
                k == 0 ? tiers[Tiers::Least]
                       : std::max(tiers[Tiers::Must] - solution[steps_[k].missedKw], tiers[Tiers::Least]);
            const double kw = walked_.emplace_back(std::min(std::max(plannedKw, leastKw), tiers[Tiers::Most]));
            stays_.take(k, kw, tiers, k == 0 ? &points_ : nullptr);
            constexpr double leastToMindKw = 0.1;
            steps_[k].overpromises = kw > plannedKw + leastToMindKw &&
                                     forecast.residualKw + kw + forecast.margin(*site_) > forecast.mostImportKw(*site_);
        }
    }

    const Neighbourhood* site_;
    const ElectricCars* spec_;
    Stays stays_;
    std::optional<Situation> situation_;
    std::vector<std::array<Limits, 2>> limits_;
    Tiers firstTiers_{};
    std::array<Expression, 2> levelsKwh_{};
    Response response_;
    Expression firstShareKw_;
    std::vector<Step> steps_;
    std::vector<double> walked_;  ///< the power that the single cars give in each step
    ElectricCarSetPoints points_;
    int cuts_ = 0;
};

}  // namespace

std::unique_ptr<PlanPart> ElectricCarsDevice::plan(const PlanSetup& setup) const {
    const ElectricCars& spec = setup.site.more.of<ElectricCars>();
    if (spec.count == 0) {
        return nullptr;
    }
    if (spec.charging == Charging::AtOnce) {
        return std::make_unique<AtOncePlan>(setup.site);
    }
    return std::make_unique<ElectricPoolPlan>(setup.site);
}

}  // namespace capp
