#include "core/dispatch/per_car_controller.h"

#include <algorithm>

namespace capp {

// s ≤ a        0 ≤ u ± swing ≤ max·s        0 ≤ q ≤ refill·(a − s)        0 ≤ r ≤ h
// x' = x + q + r − h − Ts·(kg_per_kwh·u + standby·s)                      floor·s ≤ x' ≤ tank
PerCarController::CarStep PerCarController::addCar(LinearModel& model, const Car& car, const CarOutlook& outlook,
                                                   const CarStep& before, double hydrogenEurPerKg) {
    const double hours = site_->stepHours;
    ErrorSharing& sharing = siteModel_.sharing();
    CarStep step;
    if (outlook.parked) {
        const double refillKg = std::min(car.refillKg, car.tankKg);
        step.on = model.variable("on", 0, outlook.mostKw > 0 ? 1 : 0, true);
        step.response = sharing.respond(model, ErrorSharing::Device::Car, before.response,
                                        car.costEurPerKwh + hydrogenEurPerKg * car.kgPerKwh);
        step.powerKw = model.variable("power", 0, car.maxKw) + step.response.swingKw;
        step.refillKg = model.variable("refill", 0, refillKg);
        model.require("power_max", step.powerKw + step.response.swingKw <= outlook.mostKw * step.on);
        model.require("refill_max", step.refillKg <= refillKg * (1 - step.on));
        if (car.rampKw < car.maxKw) {
            model.require("ramp_up", step.powerKw - before.powerKw <= car.rampKw * step.on);
            model.require("ramp_down", before.powerKw - step.powerKw <= car.maxKw - (car.maxKw - car.rampKw) * step.on);
        }
    } else if (outlook.tripKg > 0) {
        step.roadKg = model.variable("road", 0, outlook.tripKg);
    }
    const Expression change = step.refillKg + step.roadKg - outlook.tripKg -
                              hours * (car.kgPerKwh * step.powerKw + car.standbyKgPerH * step.on);
    step.fuelKg = sharing.store(model, before.fuelKg, change, hours * car.kgPerKwh * step.response.driftKw, 0,
                                car.tankKg, hydrogenEurPerKg);
    if (outlook.parked) {
        model.require("floor", step.fuelKg.low >= outlook.floorKg * step.on);
    }
    chargeSwitching(model, car.switchEur, step.on, before.on, 1);
    model.charge(hours, car.costEurPerKwh * step.powerKw + car.standbyEurPerH * step.on +
                            car.balancingEurPerKwh * step.response.shareKw);
    model.charge(site_->hydrogen.roadEurPerKg, step.roadKg);
    return step;
}

LinearModel PerCarController::problem(const Situation& situation) {
    LinearModel model;
    std::vector<CarStep> cars;
    for (const CarState& car : situation.state.cars) {
        cars.push_back({car.on ? 1 : 0, car.powerKw, 0, 0, {car.fuelKg, car.fuelKg}});
    }
    siteModel_.begin(situation);
    for (size_t k = 0; k < situation.horizon.size(); ++k) {
        FleetStep fleet;
        for (size_t i = 0; i < cars.size(); ++i) {
            model.nameAfter("car", k, static_cast<int>(i));
            cars[i] = addCar(model, site_->cars[i], situation.fleet.at(k)[i], cars[i], situation.hydrogenEurPerKg);
            fleet.powerKw += cars[i].powerKw;
            fleet.carsOn += cars[i].on;
            fleet.refillKg += cars[i].refillKg;
            fleet.swingKw += cars[i].response.swingKw;
        }
        if (k == 0) {
            firstStep_ = cars;
        }
        siteModel_.addStep(model, situation, fleet, true);
    }
    return model;
}

bool PerCarController::plan(const Situation& situation, Plan& plan) {
    const Solution solution = solveMip(problem(situation), limits_, stop_);
    if (!solution.usable()) {
        return false;
    }
    siteModel_.read(solution, plan);
    plan.first.cars.clear();
    for (const CarStep& car : firstStep_) {
        plan.first.cars.push_back({solution[car.on] > 0.5, solution[car.powerKw], solution[car.refillKg],
                                   solution[car.roadKg], site_->control.shareOf(solution[car.response.shareKw])});
    }
    return true;
}

}  // namespace capp
