#include <algorithm>
#include <utility>

#include "core/devices/gensets/gensets.h"
#include "core/site/plan_part.h"
#include "core/site/rule_part.h"
#include "core/site/switching.h"
#include "core/site/year_part.h"

namespace capp {
namespace {

class GensetPlan : public PlanPart {
public:
    GensetPlan(const GensetDevice& device, const Neighbourhood& site)
        : device_(&device),
          site_(&site),
          spec_(&device.specIn(site)),
          column_(device.column("kw")),
          switching_(spec_->switchEur) {}

    void begin(const Situation& situation) override {
        wasOn_ = situation.state.more.of<GensetsOn>().at(device_->slot()) ? 1 : 0;
        tankKg_ = situation.state.tankKg - site_->tank.minKg;
        response_ = {};
        steps_.clear();
    }

    // min·s ≤ u ± swing ≤ max·s, as u = min·s + swing + (the part above that)
    void add(PlanStep& step) override {
        const Genset& spec = *spec_;
        LinearModel& model = step.model;
        const double fuelEur = device_->burnsHydrogen() ? step.situation.hydrogenEurPerKg : spec.eurPerLitre;
        model.nameAfter(device_->burnsHydrogen() ? "stationary" : "generator", step.k);
        const Variable on = model.variable("on", 0, spec.mayRun(step.forecast.gridUp) ? 1 : 0, step.integer);
        const Variable aboveMin = model.variable("above_min", 0, spec.maxKw - spec.minKw);
        response_ = step.sharing.respond(model, ErrorSharing::Role::Plain, response_, fuelEur * spec.fuelPerKwh);
        const Expression kw = spec.minKw * on + response_.swingKw + aboveMin;
        const Expression fuel = step.hours * (spec.fuelPerKwh * kw + spec.idleFuelPerH * on);
        model.require("max", aboveMin + 2 * response_.swingKw <= (spec.maxKw - spec.minKw) * on);
        switching_.add(step, on, std::exchange(wasOn_, on));
        model.charge(step.hours * (spec.upkeepEurPerH + spec.lifeEurPerH), on);
        model.charge(spec.eurPerLitre, fuel);
        step.supplyKw += kw;
        if (spec.minKw > 0) {  // dumped ≤ min·s, and only once all else is curtailed
            constexpr double dearerThanCurtailingEurPerKwh = 0.01;
            const Variable dumpedKw = model.variable("dumped", 0, spec.minKw);
            model.require("dumped", dumpedKw <= spec.minKw * on);
            model.charge(
                step.hours * (site_->grid.curtailmentEurPerKwh + dearerThanCurtailingEurPerKwh +
                              std::max(-step.forecast.exportPrice, 0.0) + std::max(-step.forecast.importPrice, 0.0)),
                dumpedKw);
            step.supplyKw -= dumpedKw;
        }
        if (device_->burnsHydrogen()) {
            step.hasHydrogen = true;
            step.takenKg += fuel;
            step.driftKg.add(step.hours * spec.fuelPerKwh, response_.driftKw);
            step.mostDriftKg += step.hours * spec.fuelPerH(spec.maxKw);
        }
        if (step.k == 0) {
            firstShareKw_ = response_.shareKw;
        }
        steps_.push_back({on, kw});
    }

    double firmKw(const Forecast& forecast, size_t /*k*/) const override {
        const bool hasFuel = !device_->burnsHydrogen() || site_->hydrogen.deliversAtOnce(forecast.gridUp);
        return !spec_->mayRun(forecast.gridUp) ? 0
               : hasFuel                       ? spec_->maxKw
                                               : std::min(spec_->maxKw, tankKg_ / firmHours / spec_->fuelPerKwh);
    }

    std::optional<Variable> undecided(const Solution& solution) const override {
        return isFractional(solution[steps_.front().on]) ? std::optional(steps_.front().on) : std::nullopt;
    }

    std::optional<Variable> laterStarts() const override { return switching_.laterStarts(); }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        const std::span<double> kw = plan.series(column_);
        const double kgPerUnit = device_->burnsHydrogen() ? 1 : 0;
        for (size_t k = 0; k < steps_.size(); ++k) {
            kw[k] = solution[steps_[k].kw];
            const double kg = kgPerUnit * situation.horizon[k].hours(*site_) *
                              (spec_->fuelPerKwh * kw[k] + spec_->idleFuelPerH * solution[steps_[k].on]);
            plan.steps[k].drawnKg += kg;
            plan.first.drawnKg += k == 0 ? kg : 0;
        }
        const bool on = solution[steps_.front().on] > 0.5;
        const double shareKw = on ? solution[firstShareKw_] : 0;
        plan.first.more.of<GensetSetPoints>().at(device_->slot()) = {
            .on = on, .kw = on ? kw.front() : 0, .share = situation.shareOf(*site_, shareKw)};
        plan.first.drawnSwingKg += kgPerUnit * site_->stepHours * spec_->fuelPerKwh * shareKw;
    }

private:
    struct Step {
        Variable on;
        Expression kw;
    };

    const GensetDevice* device_;
    const Neighbourhood* site_;
    const Genset* spec_;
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
class GensetRule : public RulePart {
public:
    GensetRule(const GensetDevice& device, const Neighbourhood& site)
        : device_(&device), spec_(&device.specIn(site)), column_(device.column("kw")) {}

    std::pair<Turn, double> rank(const Situation& now) const override {
        return {Turn::Cover, eurPerKwhAt(now, spec_->maxKw)};
    }

    void decide(RuleStep& step) override {
        const double hours = step.site.stepHours;
        const double fuelledKw = device_->burnsHydrogen()
                                     ? (step.obtainableKg() / hours - spec_->idleFuelPerH) / spec_->fuelPerKwh
                                     : unlimited;
        const double mostKw = std::min(spec_->maxKw, fuelledKw);
        const double wantedKw = step.wantedKw(eurPerKwhAt(step.now, std::min(step.flowKw, spec_->maxKw)));
        const bool balances = step.balancing == Balancing::All;
        const bool on = spec_->mayRun(step.forecast.gridUp) && mostKw > 0 && mostKw >= spec_->minKw &&
                        wantedKw + (balances ? step.lackingRoomKw() : 0) > tolerance::nothing;
        const double kw = on ? std::clamp(wantedKw, spec_->minKw, mostKw) : 0;
        step.plan.first.more.of<GensetSetPoints>().at(device_->slot()) = {.on = on, .kw = kw};
        step.plan.series(column_).front() = kw;
        step.flowKw -= kw;
        step.excessKw += std::max(kw - wantedKw, 0.0);
        step.roomKw += on && balances ? mostKw - kw : 0;
        step.draw(on && device_->burnsHydrogen() ? hours * spec_->fuelPerH(kw) : 0);
    }

private:
    double eurPerKwhAt(const Situation& now, double kw) const {
        const double fuelEur = device_->burnsHydrogen() ? now.hydrogenEurPerKg : spec_->eurPerLitre;
        return (fuelEur * spec_->fuelPerH(std::max(kw, spec_->minKw)) + spec_->upkeepEurPerH + spec_->lifeEurPerH) /
               std::max(kw, tolerance::slight);
    }

    const GensetDevice* device_;
    const Genset* spec_;
    std::string_view column_;
};

/// Any part of its rating may be on.
class GensetYear : public YearPart {
public:
    GensetYear(const GensetDevice& device, YearBook& book)
        : spec_(&device.specIn(book.site())),
          burnsHydrogen_(device.burnsHydrogen()),
          total_(device.column("kwh")),
          sizeKw_(book.size(device.key("max_kw"), spec_->maxKw)) {}

    void add(YearBook& book, YearStep& step) override {
        const Genset& spec = *spec_;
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
        step.supplyKw += kw;
        step.hydrogenKg.add(burnsHydrogen_ ? -1 : 0, fuel);
        step.roomKw.add(step.balancing == Balancing::All ? 1 : 0, runningKw - kw);
        step.units.push_back({on, kw, spec.maxKw, spec.switchEur});
    }

private:
    const Genset* spec_;
    bool burnsHydrogen_;
    std::string_view total_;
    Expression sizeKw_;
};

}  // namespace

std::unique_ptr<PlanPart> GensetDevice::plan(const PlanSetup& setup) const {
    return specIn(setup.site).maxKw > 0 ? std::make_unique<GensetPlan>(*this, setup.site) : nullptr;
}

std::unique_ptr<RulePart> GensetDevice::rule(const Neighbourhood& site) const {
    return specIn(site).maxKw > 0 ? std::make_unique<GensetRule>(*this, site) : nullptr;
}

std::unique_ptr<YearPart> GensetDevice::year(YearBook& book) const {
    return specIn(book.site()).maxKw > 0 ? std::make_unique<GensetYear>(*this, book) : nullptr;
}

}  // namespace capp
