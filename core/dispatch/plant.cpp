#include "core/dispatch/plant.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/tolerance.h"

namespace capp {

StepRecord Plant::apply(const Inputs& inputs, size_t k, std::span<const CarOutlook> outlook, const SetPoints& points) {
    StepRecord step{.loadKw = inputs.loadKw[k],
                    .pvKw = inputs.pvKw[k],
                    .windKw = inputs.windKw[k],
                    .forecastErrorKw = inputs.forecastErrorKw[k],
                    .importPrice = inputs.importPrice[k],
                    .exportPrice = inputs.exportPrice[k],
                    .gridUp = inputs.grid[k] == GridState::Up ? 1.0 : 0.0};
    try {
        vehicles_.take(state_.cars, outlook, points.cars);
        std::ranges::for_each(cars(), [&](const CarRecord& car) { step.refillKg += car.refillKg; });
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
    for (size_t i = 0; i < vehicles_.records().size(); ++i) {
        const Car& spec = site_->cars[i];
        CarRecord& car = vehicles_.records()[i];
        if (car.on || points.cars[i].share != 0) {
            const double fuelKw = (state_.cars[i].fuelKg - spec.burnKg(car.powerKw, hours) - outlook[i].floorKg) /
                                  (hours * spec.kgPerKwh);
            add(car.on && balancing != Balancing::Grid,
                {&car.powerKw, 1, more ? std::min(outlook[i].mostKw - car.powerKw, fuelKw) : car.powerKw,
                 points.cars[i].share, &car.balancingKw});
        }
    }
    const Electrolyzer& maker = site_->electrolyzer;
    const double kgPerKw = std::max(hours * maker.kgPerKwh, tolerance::divisor);
    const double tankKg = state_.tankKg + kgPerKw * step.electrolyzerKw + step.deliveredKg - step.refillKg;
    const double makerKw = more ? std::min(step.electrolyzerKw - maker.minKw, (tankKg - site_->tank.minKg) / kgPerKw)
                                : std::min(maker.maxKw - step.electrolyzerKw, (site_->tank.maxKg - tankKg) / kgPerKw);
    add(balancing == Balancing::All && step.electrolyzerOn > 0,
        {&step.electrolyzerKw, -1, makerKw, points.electrolyzerShare});
    const auto [leastKw, mostKw] = batteryRange();
    add(balancing == Balancing::All,
        {&step.batteryKw, 1, more ? mostKw - step.batteryKw : step.batteryKw - leastKw, points.batteryShare});

    double allRoomKw = tolerance::divisor;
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
    std::ranges::for_each(vehicles_.records(), [&](const CarRecord& car) { step.fuelCellKw += car.powerKw; });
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
        step.unservedKw = restKw < tolerance::limit ? 0 : restKw;
        return;
    }
    step.curtailedKw += takeUpTo(step.pvKw + step.windKw - step.curtailedKw);
    if (const double lessKw = takeUpTo(step.fuelCellKw); lessKw > 0) {
        for (CarRecord& car : vehicles_.records()) {
            car.powerKw *= 1 - lessKw / step.fuelCellKw;
        }
        step.fuelCellKw -= lessKw;
    }
    step.batteryKw -= takeUpTo(step.batteryKw);
}

void Plant::moveCars(StepRecord& step) {
    const FleetTotals fleet = vehicles_.move(state_.cars);
    step.carsParked = fleet.parked;
    step.carsGenerating = fleet.generating;
    step.carStarts = fleet.starts;
    step.fleetKg = fleet.fuelKg;
    step.tripKg = fleet.tripKg;
    step.roadKg = fleet.roadKg;
    step.burntKg = fleet.burntKg;
    step.fuelCellEur = fleet.wearEur;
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
