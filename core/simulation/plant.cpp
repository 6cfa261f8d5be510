#include "core/simulation/plant.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace capp {
namespace {

/// The value, cleared of a solver's rounding. Anything more is refused.
double within(const char* what, double low, double value, double high) {
    const double tolerance = 1e-4 + 1e-8 * std::abs(value);
    if (!(value >= low - tolerance && value <= high + tolerance)) {
        throw LimitBroken(fmt::format("{} is {}, outside {} to {}", what, value, low, high));
    }
    return std::max(std::min(std::abs(value) < 1e-9 ? 0 : value, high), low);
}

}  // namespace

StepRecord Plant::apply(const Inputs& inputs, size_t k, std::span<const CarOutlook> outlook, const SetPoints& points) {
    StepRecord step{.loadKw = inputs.loadKw[k],
                    .pvKw = inputs.pvKw[k],
                    .windKw = inputs.windKw[k],
                    .forecastErrorKw = inputs.forecastErrorKw[k],
                    .importPrice = inputs.importPrice[k],
                    .exportPrice = inputs.exportPrice[k],
                    .gridUp = inputs.grid[k] == GridState::Up ? 1.0 : 0.0};
    try {
        takeCarSetPoints(outlook, points, step);
        takeSiteSetPoints(points, step);
        follow(outlook, points, step);
        balance(step);
        moveCars(step);
        moveSite(step);
    } catch (const LimitBroken& error) {
        throw LimitBroken(fmt::format("the controller broke a limit at {}: {}", inputs.axis.zone.iso(inputs.axis.at(k)),
                                      error.what()));
    }
    const double hours = site_->stepHours;
    step.hydrogenEur =
        site_->hydrogen.deliveredEurPerKg * step.deliveredKg + site_->hydrogen.roadEurPerKg * step.roadKg;
    step.penaltyEur =
        hours * (site_->grid.unservedEurPerKwh * step.unservedKw + site_->grid.curtailmentEurPerKwh * step.curtailedKw);
    step.costEur = hours * step.gridKw * (step.gridKw > 0 ? step.importPrice : step.exportPrice) +
                   step.electrolyzerEur + step.fuelCellEur + step.batteryEur + step.hydrogenEur + step.penaltyEur;
    return step;
}

void Plant::takeCarSetPoints(std::span<const CarOutlook> outlook, const SetPoints& points, StepRecord& step) {
    if (points.cars.size() != cars_.size()) {
        throw LimitBroken(fmt::format("there are set-points for {} of {} cars", points.cars.size(), cars_.size()));
    }
    for (size_t i = 0; i < cars_.size(); ++i) {
        const Car& spec = site_->cars[i];
        const CarSetPoint& point = points.cars[i];
        const CarState& before = state_.cars[i];
        CarRecord& car = cars_[i];
        car = {.parked = outlook[i].parked, .on = point.on, .tripKg = outlook[i].tripKg};
        if (car.on && !car.parked) {
            throw LimitBroken(fmt::format("car {} is to generate while it is away", i + 1));
        }
        car.powerKw = within("a car's power", car.on ? std::max(before.powerKw - spec.rampKw, 0.0) : 0, point.powerKw,
                             car.on ? std::min(spec.maxKw, before.powerKw + spec.rampKw) : 0);
        car.refillKg = within("a car's refill", 0, point.refillKg, car.parked && !car.on ? spec.refillKg : 0);
        car.roadKg = within("fuel bought on the road", 0, point.roadKg, car.tripKg);
        if (car.on) {
            within("a generating car's fuel", outlook[i].floorKg,
                   before.fuelKg - spec.burnKg(car.powerKw, site_->stepHours), unlimited);
        }
        step.refillKg += car.refillKg;
    }
}

void Plant::takeSiteSetPoints(const SetPoints& points, StepRecord& step) const {
    const Electrolyzer& spec = site_->electrolyzer;
    const bool on = points.electrolyzerOn;
    const double highestKw =
        state_.electrolyzerOn ? state_.electrolyzerKw + spec.rampKw : std::max(spec.rampKw, spec.minKw);
    step.electrolyzerOn = on ? 1 : 0;
    step.electrolyzerKw =
        within("the electrolyzer's power", on ? std::max(spec.minKw, state_.electrolyzerKw - spec.rampKw) : 0,
               points.electrolyzerKw, on ? std::min(spec.maxKw, highestKw) : 0);
    step.batteryKw = within("the battery's power", batteryRange().first, points.batteryKw, batteryRange().second);
    step.curtailedKw = within("curtailment", 0, points.curtailedKw, step.pvKw + step.windKw);
    step.deliveredKg = within("the delivery", 0, points.deliveredKg, site_->hydrogen.delivery ? unlimited : 0);
}

// Each balancing device takes its share of the error, and stops at its limit.
void Plant::follow(std::span<const CarOutlook> outlook, const SetPoints& points, StepRecord& step) {
    const Balancing balancing = site_->balancingWhen(step.gridUp > 0);
    const double hours = site_->stepHours;
    const bool more = step.forecastErrorKw > 0;
    followers_.clear();
    const auto add = [&](bool balances, Follower follower) {
        follower.share = within("a share of the error", 0, follower.share, balances ? 1 : 0);
        follower.roomKw = std::max(follower.roomKw, 0.0);
        if (balances) {
            followers_.push_back(follower);
        }
    };
    for (size_t i = 0; i < cars_.size(); ++i) {
        const Car& spec = site_->cars[i];
        CarRecord& car = cars_[i];
        if (car.on || points.cars[i].share != 0) {
            const double fuelKw = (state_.cars[i].fuelKg - spec.burnKg(car.powerKw, hours) - outlook[i].floorKg) /
                                  (hours * spec.kgPerKwh);
            add(car.on && balancing != Balancing::Grid,
                {&car.powerKw, 1, more ? std::min(spec.maxKw - car.powerKw, fuelKw) : car.powerKw, points.cars[i].share,
                 &car.balancingKw});
        }
    }
    const Electrolyzer& maker = site_->electrolyzer;
    const double kgPerKw = std::max(hours * maker.kgPerKwh, 1e-12);
    const double tankKg = state_.tankKg + kgPerKw * step.electrolyzerKw + step.deliveredKg - step.refillKg;
    const double makerKw = more ? std::min(step.electrolyzerKw - maker.minKw, (tankKg - site_->tank.minKg) / kgPerKw)
                                : std::min(maker.maxKw - step.electrolyzerKw, (site_->tank.maxKg - tankKg) / kgPerKw);
    add(balancing == Balancing::All && step.electrolyzerOn > 0,
        {&step.electrolyzerKw, -1, makerKw, points.electrolyzerShare});
    const auto [leastKw, mostKw] = batteryRange();
    add(balancing == Balancing::All,
        {&step.batteryKw, 1, more ? mostKw - step.batteryKw : step.batteryKw - leastKw, points.batteryShare});

    double allRoomKw = 1e-12;
    double shares = 0;
    for (const Follower& each : followers_) {
        allRoomKw += each.roomKw;
        shares += each.share;
    }
    within("the sum of the shares", 0, shares, 1);
    for (const Follower& each : followers_) {
        const double takenKw =
            std::min(std::abs(step.forecastErrorKw) * (points.followsByRoom ? each.roomKw / allRoomKw : each.share),
                     each.roomKw);
        *each.powerKw += each.sign * (more ? takenKw : -takenKw);
        if (each.balancingKw != nullptr) {
            *each.balancingKw = takenKw;
        }
    }
    std::ranges::for_each(cars_, [&](const CarRecord& car) { step.fuelCellKw += car.powerKw; });
}

std::pair<double, double> Plant::batteryRange() const {
    const Battery& battery = site_->battery;
    const double roomKw = (battery.capacityKwh - state_.batteryKwh) / battery.efficiency / site_->stepHours;
    return {-std::min(battery.maxKw, roomKw),
            std::min(battery.maxKw, state_.batteryKwh * battery.efficiency / site_->stepHours)};
}

// The grid takes the rest of the error up to its limits. Past the import limit, curtailment is released and the rest is
// unserved. Past the export limit, more is curtailed, then the fuel cells turn down, then the battery.
void Plant::balance(StepRecord& step) {
    const double wantedKw =
        step.residualKw() + step.electrolyzerKw - step.batteryKw - step.fuelCellKw + step.curtailedKw;
    step.gridKw =
        std::clamp(wantedKw, -step.gridUp * site_->grid.exportLimitKw, step.gridUp * site_->grid.importLimitKw);
    double restKw = std::abs(wantedKw - step.gridKw);
    const auto takeUpTo = [&](double mostKw) {
        const double takenKw = std::clamp(mostKw, 0.0, restKw);
        restKw -= takenKw;
        return takenKw;
    };
    if (wantedKw > step.gridKw) {
        step.curtailedKw -= takeUpTo(step.curtailedKw);
        step.unservedKw = restKw < 1e-7 ? 0 : restKw;
        return;
    }
    step.curtailedKw += takeUpTo(step.pvKw + step.windKw - step.curtailedKw);
    if (const double lessKw = takeUpTo(step.fuelCellKw); lessKw > 0) {
        for (CarRecord& car : cars_) {
            car.powerKw *= 1 - lessKw / step.fuelCellKw;
        }
        step.fuelCellKw -= lessKw;
    }
    step.batteryKw -= takeUpTo(step.batteryKw);
}

void Plant::moveCars(StepRecord& step) {
    const double hours = site_->stepHours;
    for (size_t i = 0; i < cars_.size(); ++i) {
        const Car& spec = site_->cars[i];
        CarRecord& car = cars_[i];
        CarState& state = state_.cars[i];
        const double burntKg = car.on ? spec.burnKg(car.powerKw, hours) : 0;
        car.fuelKg =
            within("a car's fuel", 0, state.fuelKg + car.refillKg + car.roadKg - car.tripKg - burntKg, spec.tankKg);
        const bool starts = car.on && !state.on;
        step.fuelCellEur += (car.on != state.on ? spec.switchEur : 0) +
                            (car.on ? hours * (spec.costEurPerKwh * car.powerKw + spec.standbyEurPerH +
                                               spec.balancingEurPerKwh * car.balancingKw)
                                    : 0);
        state = {car.fuelKg, car.powerKw, car.on, state.starts + (starts ? 1 : 0)};
        step.carsParked += car.parked ? 1 : 0;
        step.carsGenerating += car.on ? 1 : 0;
        step.carStarts += starts ? 1 : 0;
        step.fleetKg += car.fuelKg;
        step.tripKg += car.tripKg;
        step.roadKg += car.roadKg;
        step.burntKg += burntKg;
    }
}

void Plant::moveSite(StepRecord& step) {
    const double hours = site_->stepHours;
    const Electrolyzer& electrolyzer = site_->electrolyzer;
    const bool on = step.electrolyzerOn > 0;
    step.electrolyzerEur = (on != state_.electrolyzerOn ? electrolyzer.switchEur : 0) +
                           hours * electrolyzer.costEurPerKwh * step.electrolyzerKw;
    step.madeKg = hours * electrolyzer.kgPerKwh * step.electrolyzerKw;
    step.tankKg = within("the tank's level", site_->tank.minKg,
                         state_.tankKg + step.madeKg + step.deliveredKg - step.refillKg, site_->tank.maxKg);

    const Battery& battery = site_->battery;
    const double drawnKw =
        step.batteryKw > 0 ? step.batteryKw / battery.efficiency : step.batteryKw * battery.efficiency;
    step.batteryKwh = within("the battery's charge", 0, state_.batteryKwh - hours * drawnKw, battery.capacityKwh);
    step.batteryEur = hours * battery.costEurPerKwh * std::max(step.batteryKw, 0.0);

    state_.electrolyzerOn = on;
    state_.electrolyzerKw = step.electrolyzerKw;
    state_.tankKg = step.tankKg;
    state_.batteryKwh = step.batteryKwh;
}

}  // namespace capp
