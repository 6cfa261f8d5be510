#include <algorithm>

#include "core/devices/electrolyzer/electrolyzer.h"
#include "core/site/plan_part.h"
#include "core/site/rule_part.h"
#include "core/site/switching.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

/// In kg/h: `kgPerH` while it is on, and `kgPerKwh` for each kW.
struct YieldLine {
    double kgPerH = 0;
    double kgPerKwh = 0;
};

/// The sides of the part-load curve's convex hull, from a power up: its roof for a sign of 1, and its floor for −1.
std::vector<YieldLine> sidesOf(const Electrolyzer& spec, double fromKw, double sign) {
    std::vector<YieldLine> sides;
    for (double kw = fromKw; kw < spec.maxKw;) {
        const double kgPerH = spec.madeKg(kw, 1);
        double steepest = -unlimited;
        double reachedKw = spec.maxKw;
        for (size_t i = 0; i < spec.curveKw.size(); ++i) {
            const double slope =
                spec.curveKw[i] > kw ? sign * (spec.curveKgPerH[i] - kgPerH) / (spec.curveKw[i] - kw) : -unlimited;
            reachedKw = slope >= steepest ? spec.curveKw[i] : reachedKw;
            steepest = std::max(steepest, slope);
        }
        sides.push_back({kgPerH - sign * steepest * kw, sign * steepest});
        kw = reachedKw;
    }
    return sides.empty() ? std::vector<YieldLine>{{0, spec.kgPerKwh}} : sides;
}

/// What a linear model can know of the part-load curve. Its floor counts where hydrogen is a burden.
class YieldHull {
public:
    YieldHull(const Electrolyzer& spec, double fromKw) {
        if (!spec.curveKw.empty()) {
            roof_ = sidesOf(spec, fromKw, 1);
            floor_ = sidesOf(spec, fromKw, -1);
        }
    }

    bool exists() const { return !roof_.empty(); }

    void hold(LinearModel& model, const Expression& kgPerH, const Expression& on, const Expression& kw) const {
        for (const YieldLine& side : roof_) {
            model.require("curve", kgPerH <= side.kgPerH * on + side.kgPerKwh * kw);
        }
        for (const YieldLine& side : floor_) {
            model.require("curve_floor", kgPerH >= side.kgPerH * on + side.kgPerKwh * kw);
        }
    }

private:
    std::vector<YieldLine> roof_;
    std::vector<YieldLine> floor_;
};

/// Where cars have taken less than the plan gave them, it makes no more than the tank has room for. Gives the power
/// that it leaves.
double makeWhatFits(const Neighbourhood& site, const State& state, SetPoints& points) {
    const Electrolyzer& spec = site.electrolyzer;
    const double excessKg = state.tankKg + points.madeKg - points.drawnKg - points.refilledKg - site.tank.maxKg;
    if (!points.lackingKg || excessKg <= tolerance::limit) {
        return 0;
    }
    const double plannedKw = points.electrolyzerKw;
    const double plannedKg = spec.madeKg(plannedKw, site.stepHours);
    points.electrolyzerKw = spec.kwFor(std::max(plannedKg - excessKg, 0.0), site.stepHours);
    if (points.electrolyzerKw < std::max(spec.minKw, state.electrolyzerKw - spec.rampKw)) {
        points.electrolyzerOn = false;
        points.electrolyzerKw = points.electrolyzerShare = 0;
        points.mayRunShort = true;
    }
    points.madeKg += spec.madeKg(points.electrolyzerKw, site.stepHours) - plannedKg;
    return std::max(plannedKw - points.electrolyzerKw, 0.0);
}

class ElectrolyzerPlan : public PlanPart {
public:
    explicit ElectrolyzerPlan(const Neighbourhood& site)
        : site_(&site), spec_(&site.electrolyzer), switching_(spec_->switchEur), hull_(*spec_, spec_->minKw) {}

    void begin(const Situation& situation) override {
        wasOn_ = situation.state.electrolyzerOn;
        startKw_ = situation.state.electrolyzerKw;
        powersKw_.clear();
        response_ = {};
    }

    // min·z ≤ e ± swing ≤ max·z, as e = min·z + swing + (the part above that).
    // e rises by at most the ramp, or to min from off; it falls by at most the ramp unless z = 0.
    void add(PlanStep& step) override {
        const Electrolyzer& spec = *spec_;
        LinearModel& model = step.model;
        model.nameAfter("electrolyzer", step.k);
        if (step.sharing.isSketch() && spec.rampKw >= spec.maxKw && !hull_.exists() && !step.situation.endsRun() &&
            !internal::followsStarts(step.k, spec.switchEur)) {
            const Variable kw = model.variable("above_min", 0, spec.maxKw);
            model.charge(step.hours * spec.costEurPerKwh, kw);
            step.sharing.addRoom(ErrorSharing::Role::Absorber, (1 - spec.minKw / spec.maxKw) * kw);
            step.supplyKw -= powersKw_.emplace_back(kw);
            step.madeKg.add(step.hours * spec.kgPerKwh, kw);
            step.give(internal::wasteHeatBus, kw, spec.heatPerKwh);
            step.hasHydrogen = true;
            return;
        }
        const Expression wasOn = step.k > 0 ? Expression(on_) : Expression(wasOn_ ? 1 : 0);
        on_ = model.variable("on", 0, 1, step.integer);
        const Variable aboveMin = model.variable("above_min", 0, spec.maxKw - spec.minKw);
        response_ = step.sharing.respond(model, ErrorSharing::Role::Absorber, response_,
                                         step.situation.hydrogenEurPerKg * spec.kgPerKwh - spec.costEurPerKwh);
        const Expression& kw = powersKw_.emplace_back(spec.minKw * on_ + response_.swingKw + aboveMin);
        model.require("max", aboveMin + 2 * response_.swingKw <= (spec.maxKw - spec.minKw) * on_);
        if (spec.rampKw < spec.maxKw) {
            const double rampKw = std::min(static_cast<double>(step.forecast.steps) * spec.rampKw, spec.maxKw);
            const Expression rise = kw - (step.k > 0 ? powersKw_[step.k - 1] : startKw_);
            model.require("ramp_up", rise <= rampKw + std::max(spec.minKw - rampKw, 0.0) * (1 - wasOn));
            model.require("ramp_down", rise >= (spec.maxKw - rampKw) * on_ - spec.maxKw);
        }
        switching_.add(step, on_, wasOn);
        model.charge(step.hours * spec.costEurPerKwh, kw);
        step.supplyKw -= kw;
        addHydrogen(step, kw);
        step.give(internal::wasteHeatBus, kw, spec.heatPerKwh);
        if (step.k == 0) {
            firstOn_ = on_;
            first_ = response_;
        }
    }

    std::optional<Variable> undecided(const Solution& solution) const override {
        // Partly on at a power that it can really run at only understates a start. That is let pass while it is cheap.
        const double understatedEur = 2 * spec_->switchEur * (1 - solution[firstOn_]);
        const bool matters = solution[powersKw_.front() - first_.swingKw] < spec_->minKw ||
                             spec_->rampKw < spec_->maxKw || hull_.exists() ||
                             (!wasOn_ && understatedEur > cheapStartEur);
        return isFractional(solution[firstOn_]) && matters ? std::optional(firstOn_) : std::nullopt;
    }

    std::optional<Variable> laterStarts() const override { return switching_.laterStarts(); }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        for (size_t k = 0; k < powersKw_.size(); ++k) {
            plan.steps[k].electrolyzerKw = solution[powersKw_[k]];
            plan.steps[k].madeKg += spec_->madeKg(plan.steps[k].electrolyzerKw, situation.horizon[k].hours(*site_));
        }
        const bool on = plan.first.electrolyzerOn = solution[firstOn_] > tolerance::rounding;
        plan.first.electrolyzerKw = on ? plan.steps.front().electrolyzerKw : 0;
        plan.first.electrolyzerShare = on ? situation.shareOf(*site_, solution[first_.shareKw]) : 0;
        plan.first.madeKg += spec_->madeKg(plan.first.electrolyzerKw, site_->stepHours);
        plan.first.madeSwingKg += site_->stepHours * spec_->kgPerKwh * plan.first.electrolyzerShare *
                                  situation.horizon.front().margin(*site_);
    }

    // The grid gets the power that it then leaves, unless that costs more than curtailing.
    void finish(const Solution& /*solution*/, const Situation& situation, Plan& plan) override {
        const Forecast& forecast = situation.horizon.front();
        const double leftKw = makeWhatFits(*site_, situation.state, plan.first);
        const double lessImportKw = std::clamp(plan.steps.front().gridKw, 0.0, leftKw);
        const auto costs = [&](double price) { return price < -site_->grid.curtailmentEurPerKwh; };
        if (const double kw = (costs(forecast.importPrice) ? lessImportKw : 0) +
                              (costs(forecast.exportPrice) ? leftKw - lessImportKw : 0);
            kw > 0) {
            plan.first.curtailedKw = std::min(plan.first.curtailedKw + kw, forecast.renewableKw);
        }
    }

private:
    void addHydrogen(PlanStep& step, const Expression& kw) const {
        const double kgPerKw = step.hours * spec_->kgPerKwh;
        step.hasHydrogen = true;
        step.driftKg.add(kgPerKw, response_.driftKw);
        step.mostDriftKg += step.sharing.isActive() ? 2 * kgPerKw * spec_->maxKw : 0;
        if (!hull_.exists()) {
            step.madeKg.add(kgPerKw, kw);
            return;
        }
        const Variable kgPerH = step.model.variable("yield", 0, spec_->curveKgPerH.back());
        hull_.hold(step.model, kgPerH, on_, kw);
        step.madeKg.add(step.hours, kgPerH);
    }

    const Neighbourhood* site_;
    const Electrolyzer* spec_;
    Switching switching_;
    YieldHull hull_;
    bool wasOn_ = false;
    double startKw_ = 0;
    Variable on_;
    Variable firstOn_;
    Response response_;
    Response first_;
    std::vector<Expression> powersKw_;
};

/// It takes what is left of a surplus, and import too if the hydrogen is worth its price.
class ElectrolyzerRule : public RulePart {
public:
    std::pair<Turn, double> rank(const Situation& /*now*/) const override { return {Turn::Convert, 0}; }

    void decide(RuleStep& step) override {
        const Electrolyzer& spec = step.site.electrolyzer;
        const State& state = step.now.state;
        const double hours = step.site.stepHours;
        const double worthEurPerKwh = step.now.hydrogenEurPerKg * spec.kgPerKwh - spec.costEurPerKwh;
        const internal::RuleChoice& choice = step.choice();
        const double allowedKw =
            choice.steadyKw > 0 ? std::min(step.flowKw + choice.steadyKw, step.highKw)
            : choice.cheapEurPerKwh
                ? (step.forecast.importPrice <= *choice.cheapEurPerKwh ? step.highKw : std::min(step.highKw, 0.0))
            : step.forecast.exportPrice > worthEurPerKwh ? step.lowKw
            : step.forecast.importPrice < worthEurPerKwh ? step.easyKw
                                                         : std::min(step.highKw, 0.0);
        const double highestKw =
            state.electrolyzerOn ? state.electrolyzerKw + spec.rampKw : std::max(spec.rampKw, spec.minKw);
        double kw = std::min({allowedKw - step.flowKw, spec.maxKw, highestKw,
                              spec.kgPerKwh > 0 ? spec.kwFor(step.site.tank.maxKg - step.tankKg, hours) : unlimited});
        kw = kw > tolerance::nothing && kw >= std::max(spec.minKw, state.electrolyzerKw - spec.rampKw) ? kw : 0;
        step.planned().electrolyzerKw = step.plan.first.electrolyzerKw = kw;
        step.plan.first.electrolyzerOn = kw > 0;
        step.flowKw += kw;
        step.tankKg += spec.madeKg(kw, hours);
        step.plan.first.madeKg += spec.madeKg(kw, hours);
        step.roomKw += step.balancing == Balancing::All ? std::max(kw - spec.minKw, 0.0) : 0;
    }

    void finish(RuleStep& step) override { makeWhatFits(step.site, step.now.state, step.plan.first); }
};

class ElectrolyzerYear : public YearPart {
public:
    explicit ElectrolyzerYear(YearBook& book)
        : spec_(&book.site().electrolyzer), sizeKw_(book.size("electrolyzer.max_kw", spec_->maxKw)), hull_(*spec_, 0) {}

    void add(YearBook& book, YearStep& step) override {
        LinearModel& model = book.model();
        const Expression kw = book.upTo("electrolyzer", sizeKw_);
        Expression kgPerH = spec_->kgPerKwh * kw;
        if (hull_.exists()) {
            kgPerH = book.upTo("yield", unlimited);
            hull_.hold(model, kgPerH, 1 / spec_->maxKw * sizeKw_, kw);
        }
        model.charge(step.hours * spec_->costEurPerKwh, kw);
        book.tally("electrolyzer_kwh", step.hours, kw);
        step.supplyKw -= kw;
        step.hydrogenKg.add(step.hours, kgPerH);
        step.give(internal::wasteHeatBus, kw, spec_->heatPerKwh);
        step.roomKw.add(step.balancing == Balancing::All ? 1 : 0, kw);
    }

private:
    const Electrolyzer* spec_;
    Expression sizeKw_;
    YieldHull hull_;
};

}  // namespace

std::unique_ptr<PlanPart> ElectrolyzerDevice::plan(const PlanSetup& setup) const {
    return setup.site.electrolyzer.maxKw > 0 ? std::make_unique<ElectrolyzerPlan>(setup.site) : nullptr;
}

std::unique_ptr<RulePart> ElectrolyzerDevice::rule(const Neighbourhood& site) const {
    return site.electrolyzer.maxKw > 0 ? std::make_unique<ElectrolyzerRule>() : nullptr;
}

std::unique_ptr<YearPart> ElectrolyzerDevice::year(YearBook& book) const {
    return std::make_unique<ElectrolyzerYear>(book);
}

}  // namespace capp
