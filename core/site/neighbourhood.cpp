#include "core/site/neighbourhood.h"

#include <algorithm>
#include <functional>

namespace capp {
namespace {

std::vector<Car> carsOf(const Scenario& scenario, double stepHours) {
    std::vector<Car> cars(scenario.count("fleet.cars"));
    const auto take = [&](double Car::*field, std::string_view key, double factor = 1) {
        const std::vector<double> values = scenario.list(key, cars.size(), unlimited);
        for (size_t i = 0; i < cars.size(); ++i) {
            cars[i].*field = factor * values[i];
        }
    };
    take(&Car::tankKg, "fleet.tank_kg");
    take(&Car::reserveKg, "fleet.reserve_kg");
    take(&Car::initialKg, "fleet.initial_kg");
    take(&Car::maxKw, "fleet.max_kw");
    take(&Car::kgPerKwh, "fleet.kg_per_kwh");
    take(&Car::standbyKgPerH, "fleet.standby_kg_per_h");
    take(&Car::refillKg, "fleet.refill_kg_per_h", stepHours);
    take(&Car::rampKw, "fleet.ramp_kw_per_h", stepHours);
    take(&Car::switchEur, "fleet.switch_eur");
    take(&Car::costEurPerKwh, "fleet.cost_eur_per_kwh");
    take(&Car::standbyEurPerH, "fleet.standby_eur_per_h");
    take(&Car::balancingEurPerKwh, "fleet.balancing_eur_per_kwh");
    return cars;
}

}  // namespace

Car meanCar(const std::vector<Car>& cars) {
    const auto meanOf = [&](const auto& valueOf) {
        double total = 0;
        for (const Car& car : cars) {
            total += std::invoke(valueOf, car);
        }
        return total / std::max(static_cast<double>(cars.size()), 1.0);
    };
    Car mean;
    for (double Car::*field : {&Car::maxKw, &Car::kgPerKwh, &Car::standbyKgPerH, &Car::switchEur, &Car::costEurPerKwh,
                               &Car::standbyEurPerH, &Car::balancingEurPerKwh}) {
        mean.*field = meanOf(field);
    }
    mean.refillKg = meanOf([](const Car& car) { return std::min(car.refillKg, car.tankKg); });
    mean.rampKw = meanOf([](const Car& car) { return std::min(car.rampKw, car.maxKw); });
    return mean;
}

Neighbourhood neighbourhoodOf(const Scenario& scenario) {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    const double hours = number("time.step_minutes") / 60;
    const bool connected = scenario.flag("grid.connected");
    return {
        .stepHours = hours,
        .grid = {.connected = connected,
                 .importLimitKw = connected ? number("grid.import_limit_kw") : 0,
                 .exportLimitKw = connected ? number("grid.export_limit_kw") : 0,
                 .unservedEurPerKwh = number("grid.unserved_eur_per_kwh"),
                 .curtailmentEurPerKwh = number("grid.curtailment_eur_per_kwh")},
        .electrolyzer = {.maxKw = number("electrolyzer.max_kw"),
                         .minKw = number("electrolyzer.min_kw"),
                         .kgPerKwh = number("electrolyzer.kg_per_kwh"),
                         .rampKw = hours * scenario.optionalNumber("electrolyzer.ramp_kw_per_h").value_or(unlimited),
                         .switchEur = number("electrolyzer.switch_eur"),
                         .costEurPerKwh = number("electrolyzer.cost_eur_per_kwh")},
        .tank = {.maxKg = number("tank.max_kg"),
                 .minKg = number("tank.min_kg"),
                 .initialKg = number("tank.initial_kg")},
        .battery = {.capacityKwh = number("battery.capacity_kwh"),
                    .maxKw = number("battery.max_kw"),
                    .efficiency = std::sqrt(number("battery.round_trip_efficiency")),
                    .initialKwh = number("battery.capacity_kwh") * number("battery.initial_fraction"),
                    .costEurPerKwh = number("battery.cost_eur_per_kwh")},
        .hydrogen = {.delivery = scenario.flag("hydrogen.delivery"),
                     .deliveredEurPerKg = number("hydrogen.delivered_eur_per_kg"),
                     .roadEurPerKg = number("hydrogen.road_eur_per_kg")},
        .cars = carsOf(scenario, hours),
        .control = {.strategy = scenario.choice<Strategy>("control.strategy"),
                    .balancing = scenario.choice<Balancing>("control.balancing"),
                    .fleetModel = scenario.choice<FleetModel>("control.fleet_model"),
                    .horizonSteps = scenario.count("control.horizon_steps"),
                    .marginKw =
                        scenario.text("control.strategy") == "nominal" ? 0 : number("control.forecast_error_kw"),
                    .hydrogenValueEmpty = number("control.hydrogen_value_empty"),
                    .hydrogenValueFull = number("control.hydrogen_value_full"),
                    .batteryValueEurPerKwh = number("control.battery_value_eur_per_kwh")},
    };
}

}  // namespace capp
