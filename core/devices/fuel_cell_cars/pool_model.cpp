#include "core/devices/fuel_cell_cars/pool_model.h"

#include <algorithm>

#include "core/site/switching.h"

namespace capp {

void PoolModel::begin(const State& state) {
    steps_.clear();
    carsWereOn_ = powerWasKw_ = 0;
    for (const CarState& car : state.cars) {
        carsWereOn_ += car.on ? 1 : 0;
        powerWasKw_ += car.powerKw;
    }
}

// 0 ≤ U ± swing ≤ max·n        q ≤ refill·(parked − n)        F' = F + q − Ts·(kg_per_kwh·U + standby·n)
// −usable ≤ F' ≤ room
FleetStep PoolModel::addStep(LinearModel& model, ErrorSharing& sharing, const PoolLimits& limits,
                             double hydrogenEurPerKg) {
    model.nameAfter("fleet", steps_.size());
    if (sharing.isSketch() && car_.rampKw >= car_.maxKw && !internal::followsStarts(steps_.size(), car_.switchEur)) {
        return sketch(model, sharing, limits, hydrogenEurPerKg);
    }
    const double hours = limits.steps * site_->stepHours;
    const bool isFirst = steps_.empty();
    const Expression wereOn = isFirst ? Expression(carsWereOn_) : Expression(steps_.back().carsOn);
    const Expression powerWas = isFirst ? Expression(powerWasKw_) : Expression(steps_.back().powerKw);
    const Expression fuelWas = isFirst ? Expression() : Expression(steps_.back().fuelKg);

    const Response response =
        sharing.respond(model, ErrorSharing::Role::Car, isFirst ? Response() : steps_.back().response, 0);
    Step& step = steps_.emplace_back(Step{.carsOn = model.variable("on", 0, limits.ableCars, isFirst),
                                          .powerKw = model.variable("power", 0, limits.ableKw),
                                          .extraRefillKg = model.variable("extra_refill", 0, limits.refillKg),
                                          .skippedKg = model.variable("road", 0, limits.baselineRefillKg),
                                          .fuelKg = model.variable("fuel", -limits.usableKg, limits.roomKg),
                                          .response = response});
    model.require("power_max", step.powerKw + response.swingKw <= car_.maxKw * step.carsOn);
    if (sharing.isActive()) {
        model.require("power_min", step.powerKw >= response.swingKw);
        step.peakRow = model.require("peak", step.powerKw + response.swingKw <= limits.ableKw);
    }
    model.require("refill_max", step.extraRefillKg + limits.steps * car_.refillKg * step.carsOn <= limits.refillKg);
    const Expression gain = step.fuelKg - fuelWas + hours * car_.kgPerKwh * response.driftKw;
    model.require("balance", gain == step.extraRefillKg -
                                         hours * (car_.kgPerKwh * step.powerKw + car_.standbyKgPerH * step.carsOn));
    if (car_.rampKw < car_.maxKw) {
        model.require("ramp_up", step.powerKw - powerWas <= limits.steps * car_.rampKw * step.carsOn);
    }
    chargeSwitching(model, car_.switchEur, step.carsOn, wereOn, static_cast<double>(site_->cars.size()));
    // The mean size of an error is half its bound.
    model.charge(hours, car_.costEurPerKwh * step.powerKw + car_.standbyEurPerH * step.carsOn +
                            car_.balancingEurPerKwh / 2 * response.shareKw);
    model.charge(site_->hydrogen.roadEurPerKg, limits.roadKg + step.skippedKg);
    model.charge(-hydrogenEurPerKg, gain + limits.baselineGainKg);
    return {step.powerKw, step.carsOn, limits.baselineRefillKg - step.skippedKg + step.extraRefillKg, response.swingKw};
}

// Cars run at full power, or stand by for the error; `carsOn` counts only the latter.
FleetStep PoolModel::sketch(LinearModel& model, ErrorSharing& sharing, const PoolLimits& limits,
                            double hydrogenEurPerKg) {
    const double hours = limits.steps * site_->stepHours;
    const Variable fuelWas = steps_.back().fuelKg;
    const Step& step = steps_.emplace_back(
        Step{.carsOn = model.variable("on", 0, sharing.balances(ErrorSharing::Role::Car) ? limits.ableCars : 0),
             .powerKw = model.variable("power", 0, limits.ableKw),
             .extraRefillKg = model.variable("extra_refill", 0, limits.refillKg),
             .skippedKg = model.variable("road", 0, limits.baselineRefillKg),
             .fuelKg = model.variable("fuel", -limits.usableKg, limits.roomKg),
             .carsPerKw = 1 / std::max(car_.maxKw, tolerance::slight)});
    const double kg = hours * (car_.kgPerKwh + car_.standbyKgPerH * step.carsPerKw);
    const Expression gain = step.fuelKg - fuelWas;
    model.require("balance", gain + kg * step.powerKw + hours * car_.standbyKgPerH * step.carsOn == step.extraRefillKg);
    sharing.addRoom(ErrorSharing::Role::Car, car_.maxKw * step.carsOn);
    model.charge(hours * (car_.costEurPerKwh + car_.standbyEurPerH * step.carsPerKw), step.powerKw);
    model.charge(hours * (car_.standbyEurPerH + car_.balancingEurPerKwh / 2 * car_.maxKw), step.carsOn);
    model.charge(site_->hydrogen.roadEurPerKg, limits.roadKg + step.skippedKg);
    model.charge(-hydrogenEurPerKg, gain + limits.baselineGainKg);
    return {step.powerKw, step.carsOn, limits.baselineRefillKg - step.skippedKg + step.extraRefillKg, {}};
}

}  // namespace capp
