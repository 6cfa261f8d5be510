#include "core/control/pool_model.h"

#include <algorithm>

namespace capp {

PoolModel::PoolModel(const Neighbourhood& site) : site_(&site) {
    const auto meanOf = [&](const auto& valueOf) {
        double total = 0;
        for (const Car& car : site.cars) {
            total += std::invoke(valueOf, car);
        }
        return total / std::max(static_cast<double>(site.cars.size()), 1.0);
    };
    for (double Car::*field : {&Car::maxKw, &Car::kgPerKwh, &Car::standbyKgPerH, &Car::switchEur, &Car::costEurPerKwh,
                               &Car::standbyEurPerH, &Car::balancingEurPerKwh}) {
        car_.*field = meanOf(field);
    }
    car_.refillKg = meanOf([](const Car& car) { return std::min(car.refillKg, car.tankKg); });
    car_.rampKw = meanOf([](const Car& car) { return std::min(car.rampKw, car.maxKw); });
}

void PoolModel::begin(const State& state) {
    steps_.clear();
    carsWereOn_ = powerWasKw_ = 0;
    for (const CarState& car : state.cars) {
        carsWereOn_ += car.on ? 1 : 0;
        powerWasKw_ += car.powerKw;
    }
}

// U ≤ max·n        q ≤ refill·(parked − n)        F' = F + q − Ts·(kg_per_kwh·U + standby·n)        −usable ≤ F' ≤ room
FleetStep PoolModel::addStep(LinearModel& model, const PoolLimits& limits, double hydrogenEurPerKg) {
    const double hours = site_->stepHours;
    const bool isFirst = steps_.empty();
    const Expression wereOn = isFirst ? Expression(carsWereOn_) : Expression(steps_.back().carsOn);
    const Expression powerWas = isFirst ? Expression(powerWasKw_) : Expression(steps_.back().powerKw);
    const Expression fuelWas = isFirst ? Expression() : Expression(steps_.back().fuelKg);
    model.nameAfter(steps_.size());
    const Step& step =
        steps_.emplace_back(Step{.carsOn = model.variable("cars_on", 0, limits.ableCars),
                                 .powerKw = model.variable("fleet_power", 0, limits.ableKw),
                                 .extraRefillKg = model.variable("extra_refill", 0, limits.refillKg),
                                 .skippedKg = model.variable("road", 0, limits.baselineRefillKg),
                                 .fuelKg = model.variable("fleet_fuel", -limits.usableKg, limits.roomKg)});
    model.require("fleet_power_max", step.powerKw <= car_.maxKw * step.carsOn);
    model.require("fleet_refill_max", step.extraRefillKg + car_.refillKg * step.carsOn <= limits.refillKg);
    const Expression gain = step.fuelKg - fuelWas;
    model.require("fleet_balance", gain == step.extraRefillKg - hours * (car_.kgPerKwh * step.powerKw +
                                                                         car_.standbyKgPerH * step.carsOn));
    if (car_.rampKw < car_.maxKw) {
        model.require("fleet_ramp_up", step.powerKw - powerWas <= car_.rampKw * step.carsOn);
    }
    chargeSwitching(model, "fleet_starts", "fleet_switch", car_.switchEur, step.carsOn, wereOn,
                    static_cast<double>(site_->cars.size()));
    model.charge(hours, car_.costEurPerKwh * step.powerKw + car_.standbyEurPerH * step.carsOn);
    model.charge(site_->hydrogen.roadEurPerKg, limits.roadKg + step.skippedKg);
    model.charge(-hydrogenEurPerKg, gain + limits.baselineGainKg);
    return {step.powerKw, step.carsOn, limits.baselineRefillKg - step.skippedKg + step.extraRefillKg};
}

}  // namespace capp
