#include <algorithm>
#include <array>
#include <utility>

#include "core/common/numerics.h"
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
        step.model.charge(step.hours * site_->grid.unservedEurPerKwh * internal::judged::cutCharging,
                          tiers[Tiers::Most] - kw);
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
        stays_.survey(situation);
        limits_.assign(situation.horizon.size(), {});
        std::ranges::for_each(stays_.all(), [&](const Stay& stay) { addLimitsOf(stay); });
        stays_.rewind(situation);
        firstTiers_ = stays_.enter(0);
        steps_.clear();
        levelsKwh_ = {};
        gainKwh_ = 0;
        response_ = {};
    }

    // E' = E − left + Ts·(η·c − d/η) + missed, for what each store has gained since its cars came
    void add(PlanStep& step) override {
        LinearModel& model = step.model;
        const double value = step.situation.storedEurPerKwh(*site_);
        const double inKwh = step.hours * spec_->efficiency;
        const double outKwh = step.hours / spec_->efficiency;

        Step& added = steps_.emplace_back();
        Expression& kw = added.kw;
        double mostInKw = 0;
        double mostOutKw = 0;
        for (size_t store = 0; store < stores; ++store) {
            const Limits& limits = limits_[step.k].at(store);
            model.nameAfter(store == 0 ? "ev" : "ev_later", step.k);
            const Variable in = model.variable("in", 0, limits.inKwh / inKwh);
            Expression gainKwh = inKwh * in;
            kw += in;
            if (spec_->givesBack()) {
                const Variable out = model.variable("out", 0, limits.outKwh / outKwh);
                model.charge(step.hours * spec_->wearEurPerKwh, out);
                kw -= out;
                gainKwh.add(-outKwh, out);
            }
            const Variable missedKwh = model.variable("missed", 0, limits.missableKwh);
            const Variable levelKwh = model.variable("level", limits.lowKwh, std::max(limits.highKwh, limits.lowKwh));
            model.require("balance", {std::exchange(levelsKwh_.at(store), levelKwh) + gainKwh + missedKwh, levelKwh,
                                      limits.leftLowKwh, std::max(limits.leftHighKwh, limits.leftLowKwh)});
            model.charge(-value, gainKwh);
            step.preferFull(levelKwh, 0, internal::judged::fullElectricCars);
            if (step.situation.endsRun()) {
                gainKwh_ += gainKwh;
            }
            model.charge(spec_->missedEurPerKwh, missedKwh);

            added.missedKw.add(1 / inKwh, missedKwh);
            mostInKw += limits.inKwh / inKwh;
            mostOutKw += limits.outKwh / outKwh;
        }
        model.nameAfter("ev", step.k);
        step.supplyKw -= kw;
        if (step.sharing.isSketch()) {
            step.sharing.addRoom(ErrorSharing::Role::Car, kw + mostOutKw);
            return;
        }
        response_ = step.sharing.respond(model, ErrorSharing::Role::Car, response_, value);
        model.require("least",
                      kw + added.missedKw - response_.swingKw >= (step.k == 0 ? firstTiers_[Tiers::Must] : -mostOutKw));
        if (step.sharing.isActive()) {
            model.require("most", kw + response_.swingKw <= mostInKw);
            model.charge(step.hours * tolerance::slight, response_.swingKw);
        }
        if (step.k == 0) {
            firstShareKw_ = response_.shareKw;
        }
    }

    void close(PlanEnd& end) override {
        if (end.situation.endsRun()) {
            const double nowKwh = sum(end.situation.state.more.of<ElectricCarLevels>().kwh);
            end.model.nameAfter("ev", steps_.size());
            end.settle(static_cast<double>(spec_->count) * spec_->initialKwh - nowKwh +
                       stays_.drivenKwh(end.situation.step) - gainKwh_);
        }
    }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        plan.first.more.of<ElectricCarSetPoints>().share = situation.shareOf(*site_, solution[firstShareKw_]);
    }

    /// The grid takes what the walk differs by, as far as it can.
    void finish(const Solution& solution, const Situation& situation, Plan& plan) override {
        const std::span<double> kw = plan.series("ev_kw");
        kw.front() =
            std::min(std::max(solution[steps_.front().kw], firstTiers_[Tiers::Least]), firstTiers_[Tiers::Most]);
        stays_.take(0, kw.front(), firstTiers_, &plan.first.more.of<ElectricCarSetPoints>());
        for (size_t k = 1; situation.showsPlan && k < steps_.size(); ++k) {
            const Tiers tiers = stays_.enter(k);
            const double plannedKw = solution[steps_[k].kw];
            kw[k] =
                std::min(std::max({plannedKw, tiers[Tiers::Must] - solution[steps_[k].missedKw], tiers[Tiers::Least]}),
                         tiers[Tiers::Most]);
            stays_.take(k, kw[k], tiers);
            PlannedStep& step = plan.steps[k];
            const double wantedKw = step.gridKw + kw[k] - plannedKw;
            step.gridKw = std::clamp(wantedKw, -situation.horizon[k].mostExportKw(*site_),
                                     situation.horizon[k].mostImportKw(*site_));
            (wantedKw > step.gridKw ? step.shortKw : step.overKw) += std::abs(wantedKw - step.gridKw);
        }
    }

private:
    static constexpr size_t stores = 2;

    /// Of one store in one step. Energies are what its cars have gained.
    struct Limits {
        double inKwh = 0;
        double outKwh = 0;
        double lowKwh = 0;
        double highKwh = 0;
        double missableKwh = 0;
        double leftLowKwh = 0;  ///< with the cars that have just left
        double leftHighKwh = 0;
    };

    struct Step {
        Expression kw;
        Expression missedKw;
    };

    void addLimitsOf(const Stay stay) {
        const ElectricCars spec = *spec_;  // a copy stays in registers
        const size_t store = stay.first == 0 ? 0 : 1;
        const double inKwhPerH = spec.efficiency * spec.chargerKw;
        const double outKwhPerH = spec.givesBack() ? spec.chargerKw / spec.efficiency : 0;
        const double roomKwh = spec.batteryKwh - stay.startKwh;
        const double deepestKwh = std::min(spec.reserveKwh - stay.startKwh, 0.0);

        double highKwh = 0;
        double floorKwh = 0;
        double lowKwh = 0;
        for (size_t k = stay.first; k < stay.end; ++k) {
            const double hours = stays_.hoursTo(k + 1) - stays_.hoursTo(k);
            const double nextHighKwh = std::min(highKwh + inKwhPerH * hours, roomKwh);
            const double nextFloorKwh = std::max(floorKwh - outKwhPerH * hours, deepestKwh);
            const double dueKwh = stay.needKwh - stay.startKwh - inKwhPerH * stays_.hoursLeft(stay, k);
            const double nextLowKwh = std::max(std::min(dueKwh, nextHighKwh), nextFloorKwh);
            Limits& limits = limits_[k][store];
            limits.inKwh += std::min(inKwhPerH * hours, nextHighKwh - floorKwh);
            limits.outKwh += std::min(outKwhPerH * hours, highKwh - nextFloorKwh);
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

    const Neighbourhood* site_;
    const ElectricCars* spec_;
    Stays stays_;

    std::vector<std::array<Limits, stores>> limits_;
    Tiers firstTiers_{};
    std::array<Expression, stores> levelsKwh_{};
    Expression gainKwh_;  ///< over a plan that ends with the run
    Response response_;
    Expression firstShareKw_;
    std::vector<Step> steps_;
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
