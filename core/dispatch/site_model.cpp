#include "core/dispatch/site_model.h"

#include <algorithm>
#include <cmath>

#include "core/common/tolerance.h"

namespace capp {
namespace {

constexpr double solverNoise = 1e-6;

bool isFractional(double value) {
    return std::abs(value - std::round(value)) > tolerance::rounding;
}

}  // namespace

void chargeSwitching(LinearModel& model, double switchEur, const Expression& now, const Expression& before,
                     double mostStarts) {
    if (switchEur > 0) {
        const Variable starts = model.variable("starts", 0, mostStarts);
        model.require("switch", starts >= now - before);
        model.charge(switchEur, 2 * starts - now + before);
    }
}

void SiteModel::begin(const Situation& situation) {
    const State& state = situation.state;
    sharing_.begin(situation.horizon);
    steps_.clear();
    Step& start = steps_.emplace_back();
    start.electrolyzerKw = state.electrolyzerKw;
    start.tankKg = {state.tankKg, state.tankKg};
    start.batteryKwh = {state.batteryKwh, state.batteryKwh};
    wasOn_ = state.electrolyzerOn;
}

void SiteModel::addStep(LinearModel& model, const Situation& situation, const FleetStep& fleet, bool integer) {
    const size_t k = steps_.size() - 1;
    const Forecast& forecast = situation.horizon[k];
    Step& step = steps_.emplace_back();
    const Step& before = steps_[k];
    step.residualKw = forecast.residualKw;
    step.fleet = fleet;
    model.nameAfter("electrolyzer", k);
    addElectrolyzer(model, before, step, situation.hydrogenEurPerKg, integer);
    model.nameAfter("tank", k);
    addTank(model, before, step, situation.hydrogenEurPerKg);
    model.nameAfter("battery", k);
    addBattery(model, before, step, integer);
    model.nameAfter("grid", k);
    step.grid = sharing_.isActive() ? addSharingGrid(model, *site_, forecast, prices_, integer, sharing_.pricing())
                                    : addGrid(model, *site_, forecast, prices_, integer);
    model.nameAfter("", k);
    addBalance(model, forecast, step);
    step.untakenKw = sharing_.closeStep(model, step.grid.shareKw);
}

// min·z ≤ e ± swing ≤ max·z, as e = min·z + swing + (the part above that).
// e rises by at most the ramp, or to min from off; it falls by at most the ramp unless z = 0.
void SiteModel::addElectrolyzer(LinearModel& model, const Step& before, Step& step, double hydrogenEurPerKg,
                                bool integer) {
    const Electrolyzer& spec = site_->electrolyzer;
    if (spec.maxKw == 0) {
        return;
    }
    const Variable on = model.variable("on", 0, 1, integer);
    const Variable aboveMin = model.variable("above_min", 0, spec.maxKw - spec.minKw);
    const Expression wasOn = before.electrolyzerOn ? Expression(*before.electrolyzerOn) : Expression(wasOn_ ? 1 : 0);
    step.electrolyzer = sharing_.respond(model, ErrorSharing::Device::Electrolyzer, before.electrolyzer,
                                         hydrogenEurPerKg * spec.kgPerKwh - spec.costEurPerKwh);
    step.electrolyzerOn = on;
    step.electrolyzerKw = spec.minKw * on + step.electrolyzer.swingKw + aboveMin;
    model.require("max", aboveMin + 2 * step.electrolyzer.swingKw <= (spec.maxKw - spec.minKw) * on);
    if (spec.rampKw < spec.maxKw) {
        const Expression rise = step.electrolyzerKw - before.electrolyzerKw;
        model.require("ramp_up", rise <= spec.rampKw + std::max(spec.minKw - spec.rampKw, 0.0) * (1 - wasOn));
        model.require("ramp_down", rise >= (spec.maxKw - spec.rampKw) * on - spec.maxKw);
    }
    chargeSwitching(model, spec.switchEur, on, wasOn, 1);
    model.charge(site_->stepHours * spec.costEurPerKwh, step.electrolyzerKw);
}

// H' = H + Ts·kg_per_kwh·e + b − Σq
void SiteModel::addTank(LinearModel& model, const Step& before, Step& step, double hydrogenEurPerKg) const {
    const double kgPerKw = site_->stepHours * site_->electrolyzer.kgPerKwh;
    // A delivery is never more than the cars can take and errors can cost, so this bound only helps the simplex.
    double mostKg =
        step.fleet.refillKg.constant() + (sharing_.isActive() ? 2 * kgPerKw * site_->electrolyzer.maxKw : 0);
    for (const auto& [index, factor] : step.fleet.refillKg.terms()) {
        mostKg += std::max(factor, 0.0) * model.column({index}).upper;
    }
    step.deliveredKg = model.variable("delivered", 0, site_->hydrogen.delivery ? mostKg : 0);
    step.tankKg =
        sharing_.store(model, before.tankKg, kgPerKw * step.electrolyzerKw + step.deliveredKg - step.fleet.refillKg,
                       kgPerKw * step.electrolyzer.driftKw, site_->tank.minKg, site_->tank.maxKg, hydrogenEurPerKg);
    model.charge(site_->hydrogen.deliveredEurPerKg, step.deliveredKg);
}

// B' = B + Ts·(η·c − d/η), and never both c and d.        −max ≤ d − c ± swing ≤ max
void SiteModel::addBattery(LinearModel& model, const Step& before, Step& step, bool integer) {
    const Battery& spec = site_->battery;
    step.batteryKwh = before.batteryKwh;
    if (!spec.exists()) {
        return;
    }
    const double hours = site_->stepHours;
    const double value = site_->control.batteryValueEurPerKwh;
    const double mostKw = std::min(spec.maxKw, spec.capacityKwh / hours / spec.efficiency);
    const Variable charging = model.variable("charging", 0, 1, integer);
    step.charging = charging;
    step.chargeKw = model.variable("in", 0, mostKw);
    step.dischargeKw = model.variable("out", 0, mostKw);
    model.require("in_max", step.chargeKw <= mostKw * charging);
    model.require("out_max", step.dischargeKw <= mostKw * (1 - charging));
    step.battery = sharing_.respond(model, ErrorSharing::Device::Battery, before.battery, value);
    if (sharing_.isActive()) {
        model.require("swing_out", step.dischargeKw - step.chargeKw + step.battery.swingKw <= spec.maxKw);
        model.require("swing_in", step.chargeKw - step.dischargeKw + step.battery.swingKw <= spec.maxKw);
    }
    // The exact model counts deviations without losses or wear. On the mean, a quarter of the swing is discharge.
    const bool isExact = sharing_.pricing() == Pricing::WorstCase;
    step.batteryKwh = sharing_.store(
        model, before.batteryKwh, hours * spec.efficiency * step.chargeKw - hours / spec.efficiency * step.dischargeKw,
        (isExact ? hours : hours / spec.efficiency) * step.battery.driftKw, 0, spec.capacityKwh, value);
    model.charge(hours * spec.costEurPerKwh, step.dischargeKw + (isExact ? 0 : 0.25) * step.battery.swingKw);
}

// p = forecast residual + e + c − d − Σu + g − short + over
void SiteModel::addBalance(LinearModel& model, const Forecast& forecast, Step& step) const {
    step.curtailedKw = model.variable("curtailed", 0, forecast.renewableKw);
    step.shortKw = model.variable("short", 0, unlimited);
    step.overKw = model.variable("over", 0, unlimited);
    model.require("power_balance", step.grid.flowKw == forecast.residualKw + step.electrolyzerKw + step.chargeKw -
                                                           step.dischargeKw - step.fleet.powerKw + step.curtailedKw -
                                                           step.shortKw + step.overKw);
    model.charge(site_->stepHours * site_->grid.unservedEurPerKwh, step.shortKw + step.overKw);
    model.charge(site_->stepHours * site_->grid.curtailmentEurPerKwh, step.curtailedKw);
}

bool SiteModel::electrolyzerIsUndecided(const Solution& solution) const {
    const Step& first = steps_[1];
    if (!first.electrolyzerOn || !isFractional(solution[*first.electrolyzerOn])) {
        return false;
    }
    // Partly on at a power that it can really run at only understates a start. That is let pass while it is cheap.
    constexpr double cheapEur = 0.25;
    const Electrolyzer& spec = site_->electrolyzer;
    const double understatedEur = 2 * spec.switchEur * (1 - solution[*first.electrolyzerOn]);
    return solution[first.electrolyzerKw - first.electrolyzer.swingKw] < spec.minKw || spec.rampKw < spec.maxKw ||
           (!wasOn_ && understatedEur > cheapEur);
}

std::optional<Variable> SiteModel::undecided(const Solution& solution) const {
    const Step& first = steps_[1];
    if (electrolyzerIsUndecided(solution)) {
        return first.electrolyzerOn;
    }
    if (solution[first.chargeKw] > solverNoise && solution[first.dischargeKw] > solverNoise) {
        return first.charging;
    }
    for (const auto& binary : {first.grid.mayImport, first.grid.mustImport}) {
        if (binary && isFractional(solution[*binary])) {
            return binary;
        }
    }
    return std::nullopt;
}

double SiteModel::shortKw(const Solution& solution) const {
    double total = 0;
    for (const Step& step : std::span(steps_).subspan(1)) {
        total += solution[step.shortKw] + meanUntakenWeight * solution[step.untakenKw];
    }
    return total;
}

void SiteModel::read(const Solution& solution, Plan& plan) const {
    plan.status = solution.status == SolveStatus::AtLimit ? PlanStatus::AtLimit : PlanStatus::Solved;
    plan.objectiveEur = solution.cost;
    plan.steps.clear();
    for (const Step& step : std::span(steps_).subspan(1)) {
        plan.steps.push_back({.residualKw = step.residualKw,
                              .gridKw = solution[step.grid.flowKw],
                              .electrolyzerKw = solution[step.electrolyzerKw],
                              .fuelCellKw = solution[step.fleet.powerKw],
                              .carsGenerating = solution[step.fleet.carsOn],
                              .batteryKw = solution[step.dischargeKw] - solution[step.chargeKw],
                              .curtailedKw = solution[step.curtailedKw],
                              .shortKw = solution[step.shortKw],
                              .overKw = solution[step.overKw],
                              .deliveredKg = solution[step.deliveredKg],
                              .tankKg = (solution[step.tankKg.low] + solution[step.tankKg.high]) / 2,
                              .batteryKwh = (solution[step.batteryKwh.low] + solution[step.batteryKwh.high]) / 2,
                              .carsSwingKw = solution[step.fleet.swingKw],
                              .untakenKw = solution[step.untakenKw]});
    }
    const PlannedStep& now = plan.steps.front();
    plan.first.electrolyzerOn = steps_[1].electrolyzerOn && solution[*steps_[1].electrolyzerOn] > tolerance::rounding;
    plan.first.electrolyzerKw = plan.first.electrolyzerOn ? now.electrolyzerKw : 0;
    plan.first.batteryKw = now.batteryKw;
    plan.first.curtailedKw = now.curtailedKw;
    plan.first.deliveredKg = now.deliveredKg;
    plan.first.followsByRoom = site_->control.marginKw == 0;
    plan.first.electrolyzerShare =
        plan.first.electrolyzerOn ? site_->control.shareOf(solution[steps_[1].electrolyzer.shareKw]) : 0;
    plan.first.batteryShare = site_->control.shareOf(solution[steps_[1].battery.shareKw]);
}

}  // namespace capp
