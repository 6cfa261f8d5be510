#include <algorithm>
#include <utility>

#include "core/devices/parts/converter.h"
#include "core/site/switching.h"

namespace capp::internal {
namespace {

class ConverterPlan : public PlanPart {
public:
    ConverterPlan(const ConverterSpec& unit, const Neighbourhood& site)
        : unit_(unit), site_(&site), column_(unit.column("kw")), switching_(spec_->switchEur) {}

    void begin(const Situation& situation) override {
        wasOn_ = unit_.in<GensetsOn>(situation.state.more) ? 1 : 0;
        tankKg_ = situation.state.tankKg - site_->tank.minKg;
        response_ = {};
        steps_.clear();
    }

    // min·s ≤ u ± swing ≤ max·s, as u = min·s + swing + (the part above that)
    void add(PlanStep& step) override {
        const Genset& spec = *spec_;
        LinearModel& model = step.model;
        const double fuelEur = unit_.burnsHydrogen() ? step.situation.hydrogenEurPerKg : spec.eurPerLitre;
        model.nameAfter(unit_.id, step.k);
        const Variable on = model.variable("on", 0, spec.mayRun(step.forecast.gridUp) ? 1 : 0, step.integer);
        const Variable aboveMin = model.variable("above_min", 0, spec.maxKw - spec.minKw);
        if (unit_.isElectric()) {
            response_ = step.sharing.respond(model, ErrorSharing::Role::Plain, response_, fuelEur * spec.fuelPerKwh);
        }
        const Expression kw = spec.minKw * on + response_.swingKw + aboveMin;
        const Expression fuelPerH = spec.fuelPerKwh * kw + spec.idleFuelPerH * on;
        model.require("max", aboveMin + 2 * response_.swingKw <= (spec.maxKw - spec.minKw) * on);
        switching_.add(step, on, std::exchange(wasOn_, on));
        model.charge(step.hours * (spec.upkeepEurPerH + spec.lifeEurPerH), on);
        model.charge(spec.eurPerLitre, step.hours * fuelPerH);
        step.give(unit_.to, kw);
        step.give(wasteHeatBus, kw, spec.heatPerKwh);
        if (unit_.from) {
            step.give(*unit_.from, fuelPerH, -1);
        }
        if (unit_.isElectric() && spec.minKw > 0) {  // dumped ≤ min·s

            const Variable dumpedKw = model.variable("dumped", 0, spec.minKw);
            model.require("dumped", dumpedKw <= spec.minKw * on);
            model.charge(
                step.hours * (site_->grid.curtailmentEurPerKwh + internal::judged::dumpingEur +
                              std::max(-step.forecast.exportPrice, 0.0) + std::max(-step.forecast.importPrice, 0.0)),
                dumpedKw);
            step.supplyKw -= dumpedKw;
        }
        if (unit_.burnsHydrogen()) {
            step.driftKg.add(step.hours * spec.fuelPerKwh, response_.driftKw);
            step.mostDriftKg += step.hours * spec.fuelPerH(spec.maxKw);
        }
        if (step.k == 0) {
            firstShareKw_ = response_.shareKw;
        }
        steps_.push_back({on, kw});
    }

    double firmKw(const Forecast& forecast, size_t /*k*/) const override {
        const bool hasFuel = !unit_.burnsHydrogen() || site_->hydrogen.deliversAtOnce(forecast.gridUp);
        return !unit_.isElectric() || !spec_->mayRun(forecast.gridUp) ? 0
               : hasFuel                                              ? spec_->maxKw
                         : std::min(spec_->maxKw, tankKg_ / firmHours / spec_->fuelPerKwh);
    }

    std::optional<Variable> undecided(const Solution& solution) const override {
        return isFractional(solution[steps_.front().on]) ? std::optional(steps_.front().on) : std::nullopt;
    }

    std::optional<Variable> laterStarts() const override { return switching_.laterStarts(); }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        const std::span<double> kw = plan.series(column_);
        const double kgPerUnit = unit_.burnsHydrogen() ? 1 : 0;
        for (size_t k = 0; k < steps_.size(); ++k) {
            kw[k] = solution[steps_[k].kw];
            const double kg = kgPerUnit * situation.horizon[k].hours(*site_) *
                              (spec_->fuelPerKwh * kw[k] + spec_->idleFuelPerH * solution[steps_[k].on]);
            plan.steps[k].drawnKg += kg;
            plan.first.drawnKg += k == 0 ? kg : 0;
        }
        const bool on = solution[steps_.front().on] > 0.5;
        const double shareKw = on ? solution[firstShareKw_] : 0;
        unit_.in<GensetSetPoints>(plan.first.more) = {
            .on = on, .kw = on ? kw.front() : 0, .share = situation.shareOf(*site_, shareKw)};
        plan.first.drawnSwingKg += kgPerUnit * site_->stepHours * spec_->fuelPerKwh * shareKw;
    }

private:
    struct Step {
        Variable on;
        Expression kw;
    };

    ConverterSpec unit_;
    const Genset* spec_ = &unit_.figures;
    const Neighbourhood* site_;
    std::string_view column_;
    Switching switching_;
    Expression wasOn_;
    double tankKg_ = 0;  ///< above its minimum
    Response response_;
    Expression firstShareKw_;
    std::vector<Step> steps_;
};

/// It follows the load that is left, stands by for an error that nothing else has room for, and saves import where that
/// is dearer.
class ConverterRule : public RulePart {
public:
    explicit ConverterRule(const ConverterSpec& unit) : unit_(unit), column_(unit.column("kw")) {}

    std::pair<Turn, double> rank(const Situation& now) const override {
        return unit_.isElectric() ? std::pair(Turn::Cover, eurPerKwhAt(now, spec_->maxKw))
                                  : std::pair(Turn::Demand, 1 + eurPerKwhAt(now, spec_->maxKw));
    }

    void decide(RuleStep& step) override {
        const double hours = step.site.stepHours;
        const double fuelledKw =
            unit_.burnsHydrogen() ? (step.obtainableKg() / hours - spec_->idleFuelPerH) / spec_->fuelPerKwh : unlimited;
        const double mostKw = std::min(spec_->maxKw, fuelledKw);
        const double wantedKw = unit_.isElectric()
                                    ? step.wantedKw(eurPerKwhAt(step.now, std::min(step.flowKw, spec_->maxKw)))
                                    : -step.furtherKw[placeOf(unit_.to)];
        const bool balances = unit_.isElectric() && step.balancing == Balancing::All;
        const bool on = spec_->mayRun(step.forecast.gridUp) && mostKw > 0 && mostKw >= spec_->minKw &&
                        wantedKw + (balances ? step.lackingRoomKw() : 0) > tolerance::nothing;
        const double storedKw =
            unit_.isElectric() && step.choice().cycleCharges ? std::max(step.storableKw - step.excessKw, 0.0) : 0;
        const double kw = on ? std::clamp(wantedKw + storedKw, spec_->minKw, mostKw) : 0;
        unit_.in<GensetSetPoints>(step.plan.first.more) = {.on = on, .kw = kw};
        step.plan.series(column_).front() = kw;
        step.give(unit_.to, kw);
        step.excessKw += unit_.isElectric() ? std::max(kw - wantedKw, 0.0) : 0;
        step.roomKw += on && balances ? mostKw - kw : 0;
        if (on && unit_.from) {
            step.give(*unit_.from, -spec_->fuelPerH(kw));
        }
    }

private:
    double eurPerKwhAt(const Situation& now, double kw) const {
        const double fuelEur = unit_.burnsHydrogen() ? now.hydrogenEurPerKg : spec_->eurPerLitre;
        return (fuelEur * spec_->fuelPerH(std::max(kw, spec_->minKw)) + spec_->upkeepEurPerH + spec_->lifeEurPerH) /
               std::max(kw, tolerance::slight);
    }

    ConverterSpec unit_;
    const Genset* spec_ = &unit_.figures;
    std::string_view column_;
};

/// Any part of its rating may be on.
class ConverterYear : public YearPart {
public:
    ConverterYear(const ConverterSpec& unit, YearBook& book)
        : unit_(unit),
          total_(unit.column("kwh")),
          sizeKw_(book.size(std::string(unit.id) + ".max_kw", unit.figures.maxKw)) {}

    void add(YearBook& book, YearStep& step) override {
        const Genset& spec = unit_.figures;
        const double allowed =
            step.meanBy([&](size_t k) { return spec.mayRun(book.inputs().grid[k] == GridState::Up) ? 1.0 : 0.0; });
        const Expression runningKw = book.upTo("running", allowed * sizeKw_);
        const Expression kw = book.upTo("genset", runningKw);
        const Expression on = 1 / spec.maxKw * runningKw;
        const Expression fuel = step.hours * (spec.fuelPerKwh * kw + spec.idleFuelPerH * on);
        book.model().charge(spec.eurPerLitre, fuel);
        book.model().charge(step.hours * (spec.upkeepEurPerH + (book.question().isForSizing ? spec.lifeEurPerH : 0)),
                            on);
        book.tally(total_, step.hours, kw);
        step.give(unit_.to, kw);
        step.give(wasteHeatBus, kw, spec.heatPerKwh);
        if (unit_.from) {
            step.give(*unit_.from, 1 / step.hours * fuel, -1);
        }
        if (unit_.isElectric()) {
            step.roomKw.add(step.balancing == Balancing::All ? 1 : 0, runningKw - kw);
            step.units.push_back({on, kw, spec.maxKw, spec.switchEur});
        }
    }

private:
    ConverterSpec unit_;
    std::string_view total_;
    Expression sizeKw_;
};

}  // namespace

std::unique_ptr<PlanPart> converterPlan(const ConverterSpec& unit, const Neighbourhood& site) {
    return unit.figures.maxKw > 0 ? std::make_unique<ConverterPlan>(unit, site) : nullptr;
}

std::unique_ptr<RulePart> converterRule(const ConverterSpec& unit) {
    return unit.figures.maxKw > 0 ? std::make_unique<ConverterRule>(unit) : nullptr;
}

std::unique_ptr<YearPart> converterYear(const ConverterSpec& unit, YearBook& book) {
    return unit.figures.maxKw > 0 ? std::make_unique<ConverterYear>(unit, book) : nullptr;
}

}  // namespace capp::internal
