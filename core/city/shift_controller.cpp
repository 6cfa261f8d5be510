#include "core/city/shift_controller.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/city/aggregator.h"
#include "core/common/tolerance.h"

namespace capp {
namespace {

/// Cars on the shortlist beyond those that an hour needs, so that the plan has a choice.
constexpr double spareCars = 3;

double hourlyEur(const Car& car, bool hasLoad) {
    return car.standbyEurPerH + (hasLoad ? car.costEurPerKwh * car.maxKw : 0);
}

}  // namespace

ShiftController::ShiftController(const Neighbourhood& site, const StopFlag* stop)
    : site_(&site), byCost_(site.cars.size()), solver_(stop) {
    std::iota(byCost_.begin(), byCost_.end(), 0);
    std::ranges::sort(byCost_, {}, [&](size_t i) {
        return std::pair(hourlyEur(site.cars[i], true) / std::max(site.cars[i].maxKw, tolerance::rounding), i);
    });
    if (!site.cars.empty() &&
        std::ranges::all_of(site.cars, [&](const Car& car) { return car.maxKw == site.cars.front().maxKw; })) {
        commonKw_ = site.cars.front().maxKw;
    }
}

void ShiftController::shortlist(const Situation& situation) {
    std::vector<double> openKw;
    std::ranges::transform(situation.horizon, std::back_inserter(openKw), [&](const Forecast& hour) {
        return hour.residualKw > 0 ? hour.residualKw + spareCars * site_->cars[byCost_.front()].maxKw : 0;
    });
    double baseKw = std::ranges::min(openKw) - 2 * spareCars * site_->cars[byCost_.front()].maxKw;
    listed_.clear();
    held_.clear();
    bool isOpen = true;
    for (const size_t i : byCost_) {
        const Car& car = site_->cars[i];
        const CarState& state = situation.state.cars[i];
        bool isWanted = false;
        size_t fullHours = 0;
        for (size_t k = 0; isOpen && k < openKw.size(); ++k) {
            const CarOutlook& outlook = situation.fleet.at(k)[i];
            if (openKw[k] > 0 && outlook.mostKw > 0) {
                isWanted = true;
                const bool hasFuel =
                    state.fuelKg - car.burnKg(car.maxKw, static_cast<double>(k + 1)) >= outlook.floorKg;
                openKw[k] -= hasFuel ? outlook.mostKw : 0;
                fullHours += hasFuel ? 1 : 0;
            }
        }
        isOpen = isOpen && std::ranges::max(openKw) > 0;
        baseKw -= fullHours == openKw.size() ? car.maxKw : 0;
        if (state.on && fullHours == openKw.size() && baseKw > 0) {
            held_.push_back(i);
        } else if (isWanted || state.on) {
            listed_.push_back(i);
        }
    }
}

void ShiftController::addShifts(const Situation& situation, size_t car) {
    const Car& spec = site_->cars[car];
    const CarState& state = situation.state.cars[car];
    const size_t steps = situation.horizon.size();
    Expression taken;
    double fuelAtStartKg = state.fuelKg;
    for (size_t from = 0; from < steps; ++from) {
        // A running car saves its stop by going on; it is charged for that at the shift's end.
        double costEur = from == 0 && state.on ? -spec.switchEur : spec.switchEur;
        double fuelKg = fuelAtStartKg;
        for (size_t to = from; to < steps && canGenerate(spec, fuelKg, situation.fleet.at(to)[car]); ++to) {
            const bool hasLoad = situation.horizon[to].residualKw > 0;
            fuelKg -= spec.burnKg(hasLoad ? spec.maxKw : 0, 1);
            costEur += hourlyEur(spec, hasLoad);
            if (!hasLoad && (to + 1 < steps || !state.on)) {
                continue;
            }
            const Variable shift = model_.variable("shift", 0, 1);
            model_.charge(costEur + (to + 1 < steps ? spec.switchEur : 0), shift);
            taken += shift;
            std::for_each(&supplyKw_[from], &supplyKw_[to] + 1,
                          [&](Expression& supply) { supply.add(spec.maxKw, shift); });
            if (from == 0) {
                firstShifts_.emplace_back(car, shift);
            }
        }
        const CarOutlook& idle = situation.fleet.at(from)[car];
        fuelAtStartKg = idle.parked ? spec.tankKg : fuelAtStartKg - idle.tripKg;
    }
    if (taken.terms().size() > 1) {
        model_.require("one_shift", taken <= 1);
    }
}

void ShiftController::build(const Situation& situation) {
    model_.clear();
    firstShifts_.clear();
    supplyKw_.assign(situation.horizon.size(), {});
    shortlist(situation);
    for (const size_t car : listed_) {
        addShifts(situation, car);
    }
    for (const size_t car : held_) {
        std::ranges::for_each(supplyKw_, [&](Expression& supply) { supply += site_->cars[car].maxKw; });
    }
    for (size_t k = 0; k < supplyKw_.size(); ++k) {
        const double kw = situation.horizon[k].residualKw;
        const Variable shortKw = model_.variable("short", 0, unlimited);
        model_.charge(site_->grid.unservedEurPerKwh, shortKw);
        model_.require("cover", supplyKw_[k] + shortKw >=
                                    (commonKw_ > 0 ? commonKw_ * std::ceil(kw / commonKw_ - tolerance::rounding) : kw));
    }
}

/// Those that the LP wants most go first. Of the cars that it takes, the dearest runs at part load.
void ShiftController::staff(const Situation& situation, std::vector<CarSetPoint>& cars) {
    const auto outlook = situation.fleet.at(0);
    const double neededKw = situation.horizon.front().residualKw;
    listed_.clear();
    std::ranges::copy_if(byCost_, std::back_inserter(listed_),
                         [&](size_t i) { return weights_[i] > tolerance::nothing; });
    std::stable_sort(listed_.begin(), listed_.end(),
                     [&](size_t a, size_t b) { return weights_[a] > weights_[b] + tolerance::nothing; });
    if (cover(neededKw, listed_, outlook, cars) > tolerance::rounding) {
        std::ranges::copy_if(byCost_, std::back_inserter(listed_), [&](size_t i) {
            return weights_[i] <= tolerance::nothing &&
                   canGenerate(site_->cars[i], situation.state.cars[i].fuelKg, outlook[i]);
        });
        cover(neededKw, listed_, outlook, cars);
    }
    std::erase_if(listed_, [&](size_t i) { return !cars[i].on && weights_[i] < 0.5; });
    std::ranges::sort(listed_, {}, [&](size_t i) { return std::pair(site_->cars[i].costEurPerKwh, i); });
    std::ranges::for_each(listed_, [&](size_t i) { cars[i] = {.on = true}; });
    cover(neededKw, listed_, outlook, cars);
}

bool ShiftController::plan(const Situation& situation, Plan& plan) {
    plan.first.cars.assign(site_->cars.size(), {});
    const bool isRunning = std::ranges::any_of(situation.state.cars, &CarState::on);
    if (!site_->cars.empty() &&
        (situation.horizon.front().residualKw > 0 || isRunning)) {  // else the first step is plain
        build(situation);
        solver_.solve(model_, solution_);
        if (!solution_.usable()) {
            return false;
        }
        weights_.assign(site_->cars.size(), 0);
        std::ranges::for_each(held_, [&](size_t car) { weights_[car] = 1; });
        for (const auto& [car, shift] : firstShifts_) {
            weights_[car] += solution_[shift];
        }
        staff(situation, plan.first.cars);
    }
    refuel(*site_, situation, static_cast<double>(situation.horizon.size()), plan.first.cars);
    return true;
}

}  // namespace capp
