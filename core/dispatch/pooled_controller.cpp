#include "core/dispatch/pooled_controller.h"

#include <algorithm>
#include <cmath>

#include "core/solver/mip_solver.h"

namespace capp {
namespace {

constexpr double negligible = 1e-6;

}  // namespace

PooledController::PooledController(const Neighbourhood& site, Prices prices, size_t readyCars, const StopFlag* stop)
    : site_(&site),
      readyCars_(readyCars),
      stop_(stop),
      survey_(site),
      roster_(site, survey_),
      station_(site, survey_),
      pool_(site),
      siteModel_(site, prices, Pricing::Mean),
      solver_(stop) {}

void PooledController::build(const Situation& situation) {
    survey_.take(situation);
    roster_.open(situation);
    model_.clear();
    pool_.begin(situation.state);
    siteModel_.begin(situation);
    for (size_t k = 0; k < situation.horizon.size(); ++k) {
        siteModel_.addStep(model_, situation,
                           pool_.addStep(model_, siteModel_.sharing(), survey_.limits()[k], situation.hydrogenEurPerKg),
                           k == 0);
    }
    limitCrew(0, roster_.available());
}

LinearModel PooledController::problem(const Situation& situation) {
    build(situation);
    return model_;
}

bool PooledController::plan(const Situation& situation, Plan& plan) {
    build(situation);
    if (lastHorizon_ == situation.horizon.size()) {
        solver_.slide(lastHorizon_);
    }
    lastHorizon_ = situation.horizon.size();
    solver_.solve(model_, best_);
    if (!(best_.usable() && roundFirstStep())) {
        build(situation);
        if (!branchAndBound()) {
            return false;
        }
    }
    siteModel_.read(best_, plan);
    roster_.assign(situation, plan.steps, plan.first.cars);
    roster_.keepReady(situation, plan.first.cars, readyCars_);
    const double tripBudgetKg = survey_.limits()[0].baselineRefillKg - best_[pool_.step(0).skippedKg];
    station_.serve(situation, roster_.needs(), tripBudgetKg, spareHydrogenKg(situation, plan), plan.first);
    return true;
}

/// Settles one decision after another, each by solving its alternatives. False if one has no feasible alternative.
bool PooledController::roundFirstStep() {
    constexpr int mostDecisions = 10;
    for (int decision = 0; decision < mostDecisions; ++decision) {
        const auto binary = siteModel_.undecided(best_);
        if (!binary && !crewIsUndecided()) {
            return true;
        }
        if (binary) {  // a crew that was fixed before it might be too small for it
            limitCrew(0, roster_.available());
        }
        if (!(binary ? roundBinary(*binary) : roundCrew())) {
            return false;
        }
    }
    return false;
}

bool PooledController::crewIsUndecided() const {
    const double cars = best_[pool_.step(0).carsOn];
    return std::abs(cars - std::round(cars)) > negligible ||
           !roster_.rangeOfStrongest(static_cast<size_t>(std::lround(cars)))
                .holds(best_[pool_.step(0).powerKw], best_[pool_.step(0).response.swingKw]);
}

/// The roster knows each car's fuel and ramp, so it has the first step's true limits.
void PooledController::limitCrew(size_t least, size_t most) {
    const PowerRange range = roster_.rangeOfStrongest(most);
    model_.setBounds(pool_.step(0).carsOn, static_cast<double>(least), static_cast<double>(most));
    model_.setBounds(pool_.step(0).powerKw, least == most ? range.leastKw : 0, range.mostKw);
    if (const auto row = pool_.step(0).peakRow) {
        model_.setUpperSide(*row, range.peakKw);
    }
}

bool PooledController::roundCrew() {
    const double relaxedCars = best_[pool_.step(0).carsOn];
    size_t count = std::max(
        static_cast<size_t>(std::ceil(relaxedCars - negligible)),
        roster_.countFor(best_[pool_.step(0).powerKw], best_[pool_.step(0).powerKw + pool_.step(0).response.swingKw]));
    size_t bestCount = count;
    best_.status = SolveStatus::Failed;
    for (bool better = true; better || !best_.usable(); --count) {
        limitCrew(count, count);
        better = tryCurrentBounds();
        bestCount = better ? count : bestCount;
        if (count == 0 || (best_.usable() && static_cast<double>(count) < relaxedCars)) {
            break;
        }
    }
    limitCrew(bestCount, bestCount);
    return best_.usable();
}

bool PooledController::roundBinary(Variable binary) {
    double chosen = 0;
    best_.status = SolveStatus::Failed;
    for (const double value : {0.0, 1.0}) {
        model_.setBounds(binary, value, value);
        chosen = tryCurrentBounds() ? value : chosen;
    }
    model_.setBounds(binary, chosen, chosen);
    return best_.usable();
}

/// Keeps the solution if it is the best so far. Rounding never buys a lower cost with more shortfall.
bool PooledController::tryCurrentBounds() {
    solver_.solve(model_, trial_);
    if (!trial_.usable()) {
        return false;
    }
    if (best_.usable()) {
        const double moreShortKw = siteModel_.shortKw(trial_) - siteModel_.shortKw(best_);
        if (moreShortKw > negligible || (moreShortKw > -negligible && trial_.cost >= best_.cost)) {
            return false;
        }
    }
    std::swap(best_, trial_);
    return true;
}

/// For a step that rounding cannot settle: CBC decides the first step's whole numbers together.
bool PooledController::branchAndBound() {
    best_ = solveMip(model_, {}, stop_);
    for (size_t j = 0; best_.usable() && j < best_.values.size(); ++j) {
        if (model_.columns()[j].integer) {
            model_.setBounds({j}, std::round(best_.values[j]), std::round(best_.values[j]));
        }
    }
    return best_.usable() && (!crewIsUndecided() || roundCrew());
}

/// What the tank can hand to cars that do not need it yet: all beyond what it keeps back, and more if it would
/// otherwise overflow, but never so much that it runs dry within the horizon.
double PooledController::spareHydrogenKg(const Situation& situation, const Plan& plan) const {
    const double hours = site_->stepHours;
    const Car& car = pool_.typicalCar();
    double levelKg = situation.state.tankKg;
    double lowestKg = unlimited;
    double highestKg = 0;
    for (size_t k = 0; k < plan.steps.size(); ++k) {
        const PlannedStep& step = plan.steps[k];
        levelKg += hours * site_->electrolyzer.kgPerKwh * step.electrolyzerKw - survey_.limits()[k].baselineRefillKg;
        highestKg = std::max(highestKg, levelKg);
        levelKg -= hours * (car.kgPerKwh * step.fuelCellKw + car.standbyKgPerH * step.carsGenerating);
        lowestKg = std::min(lowestKg, levelKg);
    }
    const double freeKg = lowestKg - site_->tank.minKg;
    return std::max(freeKg - station_.keptBackKg(), std::min(highestKg - site_->tank.maxKg, freeKg));
}

}  // namespace capp
