#include "core/devices/fuel_cell_cars/per_car_plan.h"

#include <algorithm>

#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"
#include "core/site/switching.h"

namespace capp {
namespace {

class PerCarPlan : public PlanPart {
public:
    explicit PerCarPlan(const Neighbourhood& site) : site_(&site) {}

    void begin(const Situation& situation) override {
        cars_.clear();
        fleets_.clear();
        for (const CarState& car : situation.state.cars) {
            cars_.push_back({.on = car.on ? 1 : 0, .powerKw = car.powerKw, .fuelKg = {car.fuelKg, car.fuelKg}});
        }
    }

    void add(PlanStep& step) override {
        FleetStep& fleet = fleets_.emplace_back();
        for (size_t i = 0; i < cars_.size(); ++i) {
            step.model.nameAfter("car", step.k, static_cast<int>(i));
            cars_[i] = addCar(step, site_->cars[i], step.situation.fleet.at(step.k)[i], cars_[i]);
            fleet.powerKw += cars_[i].powerKw;
            fleet.carsOn += cars_[i].on;
            fleet.refillKg += cars_[i].refillKg;
            fleet.swingKw += cars_[i].response.swingKw;
        }
        if (step.k == 0) {
            firstStep_ = cars_;
        }
        step.add(fleet);
        step.give(internal::wasteHeatBus, fleet.powerKw, site_->more.of<internal::FleetHeat>().perKwh);
    }

    void close(PlanEnd& end) override {
        std::ranges::for_each(cars_, [&](const CarStep& car) { end.gainKg += car.fuelKg.middle(); });
        end.gainKg -= end.situation.state.fleetKg();
    }

    void read(const Solution& solution, const Situation& situation, Plan& plan) const override {
        for (size_t k = 0; k < fleets_.size(); ++k) {
            fleets_[k].read(solution, plan.steps[k]);
        }
        plan.first.cars.clear();
        for (const CarStep& car : firstStep_) {
            plan.first.cars.push_back({.on = solution[car.on] > 0.5,
                                       .powerKw = solution[car.powerKw],
                                       .refillKg = solution[car.refillKg],
                                       .roadKg = solution[car.roadKg],
                                       .share = situation.shareOf(*site_, solution[car.response.shareKw])});
        }
    }

private:
    struct CarStep {
        Expression on{};
        Expression powerKw{};
        Expression refillKg{};
        Expression roadKg{};
        Level fuelKg{};
        Response response{};
        bool parked = false;
    };

    // s ≤ a        0 ≤ u ± swing ≤ max·s        0 ≤ q ≤ refill·(a − s)        0 ≤ r ≤ h
    // x' = x + q + r − h − Ts·(kg_per_kwh·u + standby·s)                      floor·s ≤ x' ≤ tank
    CarStep addCar(PlanStep& site, const Car& car, const CarOutlook& outlook, const CarStep& before) const {
        LinearModel& model = site.model;
        const double hydrogenEurPerKg = site.situation.hydrogenEurPerKg;
        const auto steps = static_cast<double>(site.forecast.steps);
        const double hours = site.hours;
        ErrorSharing& sharing = site.sharing;
        CarStep step;
        if (outlook.parked) {
            const double refillKg = std::min(steps * car.refillKg, car.tankKg);
            step.on = model.variable("on", 0, outlook.mostKw > 0 ? 1 : 0, true);
            step.response = sharing.respond(model, ErrorSharing::Role::Car, before.response,
                                            car.costEurPerKwh + hydrogenEurPerKg * car.kgPerKwh);
            step.powerKw = model.variable("power", 0, car.maxKw) + step.response.swingKw;
            step.refillKg = model.variable("refill", 0, refillKg);
            model.require("power_max", step.powerKw + step.response.swingKw <= outlook.mostKw * step.on);
            model.require("refill_max", step.refillKg <= refillKg * (1 - step.on));
            if (car.rampKw < car.maxKw) {
                const double rampKw = std::min(steps * car.rampKw, car.maxKw);
                model.require("ramp_up", step.powerKw - before.powerKw <= rampKw * step.on);
                model.require("ramp_down", before.powerKw - step.powerKw <= car.maxKw - (car.maxKw - rampKw) * step.on);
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
        if (before.parked && !outlook.parked && car.readyKg > 0) {
            const Variable lackingKg = model.variable("lacking", 0, car.readyKg);
            model.require("ready", before.fuelKg.low + lackingKg >= car.readyKg);
            model.charge(site_->hydrogen.roadEurPerKg, lackingKg);
        }
        step.parked = outlook.parked;
        chargeSwitching(model, car.switchEur, step.on, before.on, 1);
        model.charge(hours, car.costEurPerKwh * step.powerKw + car.standbyEurPerH * step.on +
                                car.balancingEurPerKwh * step.response.shareKw);
        model.charge(site_->hydrogen.roadEurPerKg, step.roadKg);
        return step;
    }

    const Neighbourhood* site_;
    std::vector<CarStep> cars_;
    std::vector<CarStep> firstStep_;
    std::vector<FleetStep> fleets_;
};

}  // namespace

std::unique_ptr<PlanPart> perCarPlan(const Neighbourhood& site) {
    return std::make_unique<PerCarPlan>(site);
}

}  // namespace capp
