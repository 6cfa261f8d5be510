#include "core/fleet/vehicles.h"

#include <algorithm>

#include <fmt/format.h>

namespace capp {

void Vehicles::take(std::span<const CarState> state, std::span<const CarOutlook> outlook,
                    std::span<const CarSetPoint> points) {
    if (points.size() != cars_.size()) {
        throw LimitBroken(fmt::format("there are set-points for {} of {} cars", points.size(), cars_.size()));
    }
    for (size_t i = 0; i < cars_.size(); ++i) {
        const Car& spec = cars_[i];
        const CarSetPoint& point = points[i];
        CarRecord& car = records_[i];
        car = {.parked = outlook[i].parked, .plugged = outlook[i].plugged, .on = point.on, .tripKg = outlook[i].tripKg};
        if (car.on && outlook[i].mostKw == 0) {
            throw LimitBroken(fmt::format("car {} is to generate while it is away or not on offer", i + 1));
        }
        if (!car.on && point.powerKw == 0 && point.refillKg == 0 && point.roadKg == 0) {  // most cars, most of the time
            continue;
        }
        car.powerKw = within("a car's power", car.on ? std::max(state[i].powerKw - spec.rampKw, 0.0) : 0, point.powerKw,
                             car.on ? std::min(outlook[i].mostKw, state[i].powerKw + spec.rampKw) : 0);
        car.refillKg = within("a car's refill", 0, point.refillKg, car.parked && !car.on ? spec.refillKg : 0);
        car.roadKg = within("fuel bought on the road", 0, point.roadKg, car.tripKg);
        if (car.on) {
            within("a generating car's fuel", outlook[i].floorKg, state[i].fuelKg - spec.burnKg(car.powerKw, hours_),
                   unlimited);
        }
    }
}

FleetTotals Vehicles::move(std::span<CarState> state) {
    FleetTotals fleet;
    for (size_t i = 0; i < cars_.size(); ++i) {
        const Car& spec = cars_[i];
        CarRecord& car = records_[i];
        const double burntKg = car.on ? spec.burnKg(car.powerKw, hours_) : 0;
        car.fuelKg =
            within("a car's fuel", 0, state[i].fuelKg + car.refillKg + car.roadKg - car.tripKg - burntKg, spec.tankKg);
        const bool starts = car.on && !state[i].on;
        fleet.wearEur += (car.on != state[i].on ? spec.switchEur : 0) +
                         (car.on ? hours_ * (spec.costEurPerKwh * car.powerKw + spec.standbyEurPerH +
                                             spec.balancingEurPerKwh * car.balancingKw)
                                 : 0);
        fleet.lackingKg += state[i].parked && !car.parked ? std::max(spec.readyKg - state[i].fuelKg, 0.0) : 0;
        state[i] = {.fuelKg = car.fuelKg,
                    .powerKw = car.powerKw,
                    .on = car.on,
                    .starts = state[i].starts + (starts ? 1 : 0),
                    .parked = car.parked};
        fleet.parked += car.parked ? 1 : 0;
        fleet.plugged += car.plugged ? 1 : 0;
        fleet.generating += car.on ? 1 : 0;
        fleet.starts += starts ? 1 : 0;
        fleet.powerKw += car.powerKw;
        fleet.fuelKg += car.fuelKg;
        fleet.refillKg += car.refillKg;
        fleet.tripKg += car.tripKg;
        fleet.roadKg += car.roadKg;
        fleet.burntKg += burntKg;
    }
    return fleet;
}

}  // namespace capp
