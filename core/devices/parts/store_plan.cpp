#include <algorithm>
#include <utility>

#include "core/devices/parts/store.h"
#include "core/site/judgement.h"

namespace capp::internal {
namespace {

class StorePlan : public PlanPart {
public:
    StorePlan(const StoreSpec& store, const Neighbourhood& site)
        : site_(&site),
          store_(store),
          isElectric_(store.bus == Bus::Electricity),
          plannedKw_(fieldOf<PlannedStep>(store.kw.name)),
          plannedKwh_(fieldOf<PlannedStep>(store.kwh.name)) {}

    void begin(const Situation& situation) override {
        steps_.clear();
        neededKwh_.clear();
        startKwh_ = store_.kwh.in(situation.state);
        level_ = {startKwh_, startKwh_};
        floorKwh_ = startKwh_;
        response_ = {};
    }

    // B' = B + Ts·(η·c − d/η), and never both c and d.        −max ≤ d − c ± swing ≤ max
    void add(PlanStep& step) override {
        const Battery& spec = store_.figures;
        LinearModel& model = step.model;
        const double hours = step.hours;
        const double value = isElectric_ ? step.situation.storedEurPerKwh(*site_) : 0;
        const double mostKw = std::min(spec.maxKw, spec.capacityKwh / hours / spec.efficiency);
        model.nameAfter(store_.id, step.k);
        floorKwh_ = spec.floorKwh(floorKwh_, step.forecast.gridUp);
        if (step.sharing.isSketch()) {
            sketch(step, mostKw, value);
            return;
        }
        const Variable charging = model.variable("charging", 0, 1, step.integer);
        const Variable in = model.variable("in", 0, mostKw);
        const Variable out = model.variable("out", 0, mostKw);
        model.require("in_max", in <= mostKw * charging);
        model.require("out_max", out <= mostKw * (1 - charging));
        if (isElectric_ && step.sharing.isActive()) {
            response_ = step.sharing.respond(model, ErrorSharing::Role::Plain, response_, value);
            model.require("swing_out", out - in + response_.swingKw <= spec.maxKw);
            model.require("swing_in", in - out + response_.swingKw <= spec.maxKw);
        }
        // The exact model counts deviations without losses.
        const bool isExact = step.sharing.pricing() == Pricing::WorstCase;
        level_ = step.sharing.store(model, level_, hours * spec.efficiency * in - hours / spec.efficiency * out,
                                    (isExact ? hours : hours / spec.efficiency) * response_.driftKw, floorKwh_,
                                    spec.capacityKwh, value);
        refill(step);
        model.charge(hours * spec.costEurPerKwh, out);
        step.preferFull(level_.low, startKwh_, internal::judged::fullBattery);
        step.give(store_.bus, out - in);
        if (isElectric_ && !step.gapsKw.empty()) {
            keep(step, level_.low);
        }
        if (step.k == 0) {
            charging_ = charging;
            firstShareKw_ = response_.shareKw;
        }
        steps_.push_back({in, out, LevelVariables(level_)});
    }

    void close(PlanEnd& end) override {
        if (end.situation.endsRun()) {
            end.model.nameAfter(store_.id, steps_.size());
            end.settle(store_.figures.initialKwh - level_.middle());
        }
    }

    std::optional<Variable> undecided(const Solution& solution) const override {
        const bool doesBoth = std::min(solution[steps_.front().in], solution[steps_.front().out]) > tolerance::nothing;
        return doesBoth ? std::optional(charging_) : std::nullopt;
    }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        const auto kwIn = [&](size_t k) { return solution[steps_[k].out] - solution[steps_[k].in]; };
        for (size_t k = 0; k < steps_.size(); ++k) {
            (plannedKw_ != nullptr ? plan.steps[k].*plannedKw_ : plan.series(store_.kw.name)[k]) = kwIn(k);
            (plannedKwh_ != nullptr ? plan.steps[k].*plannedKwh_ : plan.series(store_.kwh.name)[k]) =
                steps_[k].level.middle(solution);
        }
        store_.kw.in(plan.first) = kwIn(0);
        store_.share.in(plan.first) = situation.shareOf(*site_, solution[firstShareKw_]);
    }

private:
    void sketch(PlanStep& step, double mostKw, double eurPerKwh) {
        const Battery& spec = store_.figures;
        LinearModel& model = step.model;
        const Variable in = model.variable("in", 0, mostKw);
        const Variable out = model.variable("out", 0, mostKw);
        const Expression changeKwh = step.hours * spec.efficiency * in - step.hours / spec.efficiency * out;
        level_ = step.sharing.store(model, level_, changeKwh, 0, floorKwh_, spec.capacityKwh, eurPerKwh);
        refill(step);
        model.charge(step.hours * spec.costEurPerKwh, out);
        if (isElectric_ && step.sharing.isActive()) {
            const Expression roomKw = step.sharing.respond(model, ErrorSharing::Role::Plain, {}, eurPerKwh).shareKw;
            keep(step, level_.low - step.hours / spec.efficiency * roomKw);
        }
        step.preferFull(level_.low, startKwh_, internal::judged::fullBattery);
        step.give(store_.bus, out - in);
        steps_.push_back({in, out, LevelVariables(level_)});
    }

    /// A reserve that has been used is made up before all trade, but never at the cost of shedding load.
    void refill(PlanStep& step) const {
        if (const double reserveKwh = store_.figures.reserveKwh; reserveKwh > 0) {
            const Variable lackingKwh = step.model.variable("below_reserve", 0, reserveKwh);
            step.model.require("reserve", level_.low + lackingKwh >= (step.forecast.gridUp ? reserveKwh : 0));
            step.model.charge(
                lackingEurPerKwh(site_->grid.unservedEurPerKwh) / static_cast<double>(step.situation.horizon.size()),
                lackingKwh);
        }
    }

    double lackingEurPerKwh(double shortfallEurPerKwh) const {
        return store_.figures.efficiency * internal::judged::lackingReserve * shortfallEurPerKwh;
    }

    void keep(PlanStep& step, const Expression& lowestKwh) {
        if (neededKwh_.empty()) {
            findNeeds(step);
            lackingKwh_ = step.model.variable("lacking", 0, 2 * store_.figures.capacityKwh);
            step.model.charge(lackingEurPerKwh(step.sharing.shortfallEurPerKwh()), lackingKwh_);
        }
        step.model.require("keeps", lowestKwh + lackingKwh_ >= floorKwh_ + neededKwh_[step.k]);
    }

    /// What it must hold at each step's end to serve all load, if every later error is the worst and all firm power is
    /// used. That is never more than it can have without shedding load before.
    void findNeeds(const PlanStep& step) {
        const Battery& spec = store_.figures;
        const std::span<const Forecast> horizon = step.situation.horizon;
        const auto drawnKwh = [&](size_t k, double errorKw) {
            const double kw = std::clamp(step.reserveShare * (step.gapsKw[k] + errorKw), -spec.maxKw, spec.maxKw);
            return horizon[k].hours(*site_) * std::max(kw * spec.efficiency, kw / spec.efficiency);
        };
        neededKwh_.resize(horizon.size());
        for (size_t k = horizon.size() - 1; k > 0; --k) {
            const double worstKw =
                (horizon[k].marginKw ? internal::judged::laterMargins : 1) * horizon[k].margin(*site_);
            const bool answers = site_->balancingWhen(horizon[k].gridUp) == Balancing::All;
            neededKwh_[k - 1] = answers ? std::clamp(neededKwh_[k] + drawnKwh(k, worstKw), 0.0, spec.capacityKwh) : 0;
        }
        double mostKwh = startKwh_ - floorKwh_;
        for (size_t k = 0; k < horizon.size(); ++k) {
            mostKwh = std::clamp(mostKwh - drawnKwh(k, 0), 0.0, spec.capacityKwh - floorKwh_);
            neededKwh_[k] = std::min(neededKwh_[k], mostKwh);
        }
    }

    struct Step {
        Variable in;
        Variable out;
        LevelVariables level;
    };

    const Neighbourhood* site_;
    StoreSpec store_;
    bool isElectric_;
    double PlannedStep::*plannedKw_;
    double PlannedStep::*plannedKwh_;
    double startKwh_ = 0;
    Level level_;
    double floorKwh_ = 0;  ///< of the step in hand; nothing once the plan has met an outage

    std::vector<double> neededKwh_;
    Variable lackingKwh_;  ///< of that, at most
    Response response_;
    Variable charging_;
    Expression firstShareKw_;
    std::vector<Step> steps_;
};

class StoreRule : public RulePart {
public:
    explicit StoreRule(const StoreSpec& store) : store_(store) {}

    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Demand, unlimited}; }

    void decide(RuleStep& step) override {
        const Battery& spec = store_.figures;
        const double kwh = store_.kwh.in(step.now.state);
        double& netKw = step.furtherKw[placeOf(store_.bus)];
        const double kw = store_.kw.in(step.plan.first) = std::clamp(
            -netKw,
            -std::min(spec.maxKw, std::max(spec.capacityKwh - kwh, 0.0) / spec.efficiency / step.site.stepHours),
            std::min(spec.maxKw, kwh * spec.efficiency / step.site.stepHours));
        netKw += kw;
    }

private:
    StoreSpec store_;
};

class StoreYear : public YearPart {
public:
    StoreYear(const StoreSpec& store, YearBook& book)
        : spec_(store.figures),
          bus_(store.bus),
          capacityKey_(std::string(store.id) + ".capacity_kwh"),
          powerKey_(std::string(store.id) + ".max_kw"),
          capacityKwh_(book.size(capacityKey_, spec_.capacityKwh)),
          mostKw_(book.isFree(powerKey_) ? book.size(powerKey_, 0) : spec_.maxKw / spec_.capacityKwh * capacityKwh_),
          // A store whose size is free starts wherever it ends.
          firstKwh_(book.isFree(capacityKey_) ? book.upTo("charge", capacityKwh_) : Expression(spec_.initialKwh)),
          levelKwh_(firstKwh_),
          floorKwh_(book.isFree(capacityKey_) ? spec_.capacityKwh : spec_.initialKwh) {}

    void add(YearBook& book, YearStep& step) override {
        LinearModel& model = book.model();
        const Expression inKw = book.upTo("store_in", mostKw_);
        const Expression outKw = book.upTo("store_out", mostKw_);
        const Expression before = std::exchange(levelKwh_, book.upTo("charge", capacityKwh_));
        model.require("store",
                      levelKwh_ == before + step.hours * (spec_.efficiency * inKw - 1 / spec_.efficiency * outKw));
        // After an outage, the reserve may be short for any length of time.
        const bool isUp =
            step.meanBy([&](size_t k) { return book.inputs().grid[k] == GridState::Up ? 0.0 : 1.0; }) == 0;
        floorKwh_ = spec_.floorKwh(floorKwh_, isUp);
        if (floorKwh_ > 0) {
            model.require("store_reserve", levelKwh_ >= floorKwh_ / spec_.capacityKwh * capacityKwh_);
        }
        model.charge(step.hours * spec_.costEurPerKwh, outKw);
        step.give(bus_, outKw - inKw);
        if (book.question().isForSizing && bus_ == Bus::Electricity && step.balancing == Balancing::All) {
            const Expression roomKw = book.upTo("store_room", mostKw_ - outKw + inKw);
            model.require("store_room", internal::judged::storeRoomHours / spec_.efficiency * roomKw <= levelKwh_);
            step.roomKw += roomKw;
        }
    }

    void close(YearBook& book) override { book.settle(firstKwh_, levelKwh_, book.stockPrices().eurPerKwh); }

private:
    Battery spec_;
    Bus bus_;
    std::string capacityKey_;
    std::string powerKey_;
    Expression capacityKwh_;
    Expression mostKw_;
    Expression firstKwh_;
    Expression levelKwh_;
    double floorKwh_;
};

}  // namespace

std::unique_ptr<PlanPart> storePlan(const StoreSpec& store, const Neighbourhood& site) {
    return store.figures.exists() ? std::make_unique<StorePlan>(store, site) : nullptr;
}

std::unique_ptr<RulePart> storeRule(const StoreSpec& store) {
    return store.figures.exists() ? std::make_unique<StoreRule>(store) : nullptr;
}

std::unique_ptr<YearPart> storeYear(const StoreSpec& store, YearBook& book) {
    return store.figures.exists() ? std::make_unique<StoreYear>(store, book) : nullptr;
}

}  // namespace capp::internal
