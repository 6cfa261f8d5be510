#include "core/devices/fuel_cell_cars/station.h"

#include <algorithm>

#include "core/common/tolerance.h"

namespace capp {

Station::Station(const Neighbourhood& site, const FleetSurvey& survey) : site_(&site), survey_(&survey) {
    double fleetKg = 0;
    for (const Car& car : site.cars) {
        fleetKg += car.tankKg;
    }
    keptBackKg_ = std::min(fleetKg, site.tank.maxKg - site.tank.minKg) / 2;
}

template <typename Wanted>
double Station::give(double budgetKg, const Wanted& wantedKg, SetPoints& points) {
    double givenKg = 0;
    for (const Customer& customer : queue_) {
        double& refillKg = points.cars[customer.car].refillKg;
        const double moreKg = std::min(std::min(wantedKg(customer), customer.roomKg) - refillKg, budgetKg - givenKg);
        if (moreKg > tolerance::rounding) {
            refillKg += moreKg;
            givenKg += moreKg;
        }
    }
    return givenKg;
}

void Station::serve(const Situation& situation, std::span<const Roster::Need> needs, double tripBudgetKg,
                    double spareKg, SetPoints& points) {
    const auto outlook = situation.fleet.at(0);
    queue_.clear();
    for (size_t i = 0; i < outlook.size(); ++i) {
        const Car& car = site_->cars[i];
        const double fuelKg = situation.state.cars[i].fuelKg;
        points.cars[i].roadKg = std::max(outlook[i].tripKg - fuelKg, 0.0);
        if (outlook[i].parked && !points.cars[i].on && fuelKg < car.tankKg) {
            queue_.push_back({i, std::min(car.refillKg, car.tankKg - fuelKg), fuelKg});
        }
    }
    // The tank keeps room either way for the error that the devices on its bus follow.

    const Forecast& forecast = situation.horizon.front();
    const double driftKg = points.madeSwingKg + points.drawnSwingKg;
    const Tank tank{.maxKg = site_->tank.maxKg - driftKg, .minKg = site_->tank.minKg + driftKg};
    const bool delivers = site_->hydrogen.deliversAtOnce(forecast.gridUp);
    double levelKg = situation.state.tankKg + points.madeKg - points.drawnKg;
    const auto obtainableKg = [&] { return delivers ? unlimited : levelKg - tank.minKg; };
    const auto tripNeeds = survey_->neededKg(0);

    const double forTurnsKg = give(
        obtainableKg(), [&](const Customer& c) { return needs[c.car].nowKg; }, points);
    levelKg -= forTurnsKg;
    const double forTripsKg = give(
        std::min(obtainableKg(), tripBudgetKg), [&](const Customer& c) { return tripNeeds[c.car] - c.fuelKg; }, points);
    levelKg -= forTripsKg;
    levelKg -= give(
        levelKg - tank.minKg, [&](const Customer& c) { return needs[c.car].fromStockKg; }, points);
    points.lackingKg = delivers ? std::max(tank.minKg - levelKg, 0.0) : 0;

    double extraKg = std::max(std::min(spareKg, levelKg - tank.minKg), levelKg - tank.maxKg);
    if (extraKg > 0) {
        std::ranges::sort(queue_, {}, [](const Customer& c) { return std::pair(c.fuelKg, c.car); });
        const double earlyKg = give(
            extraKg,
            [&](const Customer& c) { return std::max(needs[c.car].inHorizonKg, outlook[c.car].floorKg - c.fuelKg); },
            points);
        give(
            extraKg - earlyKg, [](const Customer& c) { return c.roomKg; }, points);
    }
    std::ranges::for_each(points.cars, [&](const CarSetPoint& car) { points.refilledKg += car.refillKg; });
}

}  // namespace capp
