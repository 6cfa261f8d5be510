#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"
#include "core/devices/previews.h"
#include "core/fleet/contracts.h"
#include "core/results/fleet_views.h"
#include "core/results/plots.h"

namespace capp {
namespace {

Plot fuelCellMap(const Excerpt& run) {
    HeatMap map = dayByHour(run, "kW", run.values("fuel_cell_kw"));
    map.above = Hue::FuelCell;
    return map;
}

Plot earningsByCar(const Excerpt& run) {
    const std::vector<Car> cars = neighbourhoodOf(run.scenario()).cars;
    return byCar(run.result(), "Paid", "€", [&](const CarHistory& history) {
        const Car& car = cars[static_cast<size_t>(&history - run.result().cars.data())];
        const size_t switches =
            2 * history.starts() - (history.at(history.activity.size() - 1) == Activity::Generating ? 1 : 0);
        return car.costEurPerKwh * history.generatedKwh + car.balancingEurPerKwh * history.balancingKwh +
               car.switchEur * static_cast<double>(switches) +
               car.standbyEurPerH * run.axis().stepHours() * static_cast<double>(history.stepsOf(Activity::Generating));
    });
}

bool hasCars(const Scenario& scenario) {
    return scenario.count("fleet.cars") > 0;
}

std::vector<Chart> fleetPreview(const Scenario& scenario) {
    const TimeAxis axis = scenario.timeAxis();
    InputBuilder inputs(scenario);
    const FleetSchedule schedule = inputs.schedule();
    const std::vector<Car> cars = neighbourhoodOf(scenario).cars;
    FleetOutlook outlook(schedule, cars, 1);
    std::vector<double> parked;
    for (; parked.size() < axis.count; outlook.advance()) {
        parked.push_back(static_cast<double>(std::ranges::count(outlook.at(0), true, &CarOutlook::parked)));
    }
    Chart chart = meanDayChart("Cars at home", "", axis, parked, Hue::FuelCell);
    chart.subtitle = originOf(inputs);
    return {chart};
}

}  // namespace

std::vector<Flow> FuelCellCarsDevice::flows() const {
    return {{.label = "Fuel cell cars",
             .hue = Hue::FuelCell,
             .role = Flow::Role::Conversion,
             .column = "fuel_cell_kw",
             .noun = "fuel cell cars"},
            {.label = "Bought on the road", .hue = Hue::Hydrogen, .bus = Bus::Hydrogen, .column = "road_kg"},
            {.label = "Driving",
             .hue = Hue::Driving,
             .bus = Bus::Hydrogen,
             .role = Flow::Role::Demand,
             .supplies = false,
             .column = "trip_kg"},
            {.label = "Fuel cell cars",
             .hue = Hue::FuelCell,
             .bus = Bus::Hydrogen,
             .role = Flow::Role::Conversion,
             .supplies = false,
             .column = "burnt_kg",
             .noun = "fuel cell cars"}};
}

std::vector<Purchase> FuelCellCarsDevice::purchases(const Scenario& scenario, const RunningHours& /*hours*/) const {
    const size_t cars = scenario.count("fleet.cars");
    const bool hasStation = cars > 0 && (scenario.number("electrolyzer.max_kw") > 0 ||
                                         scenario.flag("hydrogen.delivery") || scenario.number("tank.max_kg") > 0);
    return {{.id = "point",
             .size = static_cast<double>(pointsOf(scenario)) * mean(scenario.list("fleet.max_kw", cars)),
             .bearer = Bearer::Homes,
             .existing = isExisting(scenario)},
            {.id = "dispenser",
             .size = hasStation ? 1.0 : 0.0,
             .bearer = Bearer::Hydrogen,
             .existing = isExisting(scenario)}};
}

Account FuelCellCarsDevice::account(const Run& run) const {
    CostLine paid{.label = "Paid to fuel cell drivers",
                  .hue = Hue::FuelCell,
                  .eur = run.values("fuel_cell_eur"),
                  .bearer = Bearer::Homes,
                  .basis = {run.kwh("fuel_cell_kw"), "kWh"}};
    for (const auto& [key, amount] : {std::pair("fleet.cost_eur_per_kwh", paid.basis.amount),
                                      {"fleet.standby_eur_per_h", run.stepHours() * run.total("cars_generating")}}) {
        if (const std::optional<double> price = run.scenario().optionalNumber(key)) {  // not one for each car
            paid.rates.push_back({key, amount * *price});
        }
    }
    return {.lines = {paid}};
}

// The parked cars are taken to be like the mean car.
std::optional<internal::Backup> FuelCellCarsDevice::backup(const Run& run) const {
    const std::vector<Car>& cars = run.site().cars;
    const auto count = static_cast<double>(cars.size());
    const auto meanOf = [&](double Car::*field) {
        return std::accumulate(cars.begin(), cars.end(), 0.0,
                               [&](double total, const Car& car) { return total + car.*field / count; });
    };
    const double eachKw = meanOf(&Car::maxKw);
    if (eachKw == 0) {
        return {};
    }
    const double reserveKg = meanOf(&Car::reserveKg);
    const auto points = static_cast<double>(pointsOf(run.scenario()));
    internal::Backup all{
        .kw = run.values("cars_parked"),
        .kwh = run.values("fleet_kg"),
        .kgPerKwh = std::max(meanOf(&Car::kgPerKwh) + meanOf(&Car::standbyKgPerH) / eachKw, tolerance::slight)};
    for (size_t k = 0; k < run.size(); ++k) {
        const double plugged = std::min(all.kw[k], points);
        all.kw[k] = plugged * eachKw;
        all.kwh[k] = plugged * std::max(all.kwh[k] / count - reserveKg, 0.0) / all.kgPerKwh;
    }
    return all;
}

Figures FuelCellCarsDevice::figures(const Run& run) const {
    Figures all;
    if (std::ranges::any_of(run.site().cars, [](const Car& car) { return car.readyKg > 0; })) {
        all.push_back({"fleet_lacking_kg", "Fuel cell cars", "Fuel lacking when cars leave", "kg",
                       run.total("fleet_lacking_kg")});
    }
    return all;
}

std::vector<Finding> FuelCellCarsDevice::findings(const Run& run) const {
    using Tone = Finding::Tone;
    const double points = run.site().more.of<DischargePoints>().count;
    std::vector<Finding> found;
    if (const double lackingKg = run.total("fleet_lacking_kg"); lackingKg > 0.5) {
        found.push_back(run.finding(Tone::Warning,
                                    fmt::format("Fuel cell cars leave with {} less in all than their drivers ask for.",
                                                amount(lackingKg, "kg")),
                                    run.values("fleet_lacking_kg")));
    }
    if (run.site().cars.empty() || points == 0) {
        return found;
    }
    const double kwh = run.kwh("fuel_cell_kw");
    const double mostAtOnce = run.most("cars_generating");
    const Equipment built = priced(run.scenario(), purchases(run.scenario(), runningHoursOf(run)).front());
    constexpr double idleFullHours = 20;
    if (run.perYear() * kwh < idleFullHours * built.size || mostAtOnce < points / 3) {
        found.push_back(run.finding(
            built.annualEur() > 0 ? Tone::Warning : Tone::Note,
            fmt::format("The {} for fuel cell cars {} {} a year and {} {} in this run{}.",
                        counted(points, "discharge point"), points == 1 ? "costs" : "cost",
                        amount(built.annualEur(), "€"), points == 1 ? "delivers" : "deliver", amount(kwh, "kWh"),
                        mostAtOnce > 0 ? ", with at most " + grouped(mostAtOnce) + " in use at once" : ""),
            run.values("fuel_cell_kw"), 3));
    } else if (kwh > 0) {
        found.push_back(
            run.finding(Tone::Note,
                        fmt::format("Fuel cell cars supply {} in {}, with at most {} of the {} generating at once.",
                                    amount(kwh, "kWh"), counted(run.hoursOf(run.values("fuel_cell_kw")), "hour"),
                                    grouped(mostAtOnce), run.site().cars.size()),
                        run.values("fuel_cell_kw"), 3));
    }
    return found;
}

std::string FuelCellCarsDevice::limitOnSupply(const Moment& moment) const {
    const std::vector<Car>& cars = moment.site.cars;
    const StepRecord& step = moment.step;
    if (cars.empty()) {
        return {};
    }
    if (step.carsParked == 0) {
        return "no fuel cell car is at home";
    }
    if (const double points = moment.site.more.of<DischargePoints>().count;
        step.carsGenerating >= std::min(step.carsParked, points)) {
        return points < step.carsParked ? "no discharge point is free" : "every fuel cell car at home is generating";
    }
    double floorKg = 0;
    std::ranges::for_each(cars, [&](const Car& car) { floorKg += std::max(car.reserveKg, car.readyKg); });
    return step.fleetKg <= floorKg ? "the fuel cell cars together hold no more than their drivers' reserves" : "";
}

std::vector<Suggestion> FuelCellCarsDevice::suggestions(const Scenario& scenario, const FigureValues& figures) const {
    const auto points = static_cast<double>(pointsOf(scenario));
    std::vector<Suggestion> all;
    if (!exists(scenario) || isExisting(scenario)) {
        return all;
    }
    // A point is held by a parked car whether it generates or not, so the most at once may be too few.
    const double used = figures.at("peak_cars");
    for (const double count : std::set{0.0, used, std::ceil(1.5 * used) + 1}) {
        if (count < points) {
            all.push_back(
                {fmt::format("Build {} for fuel cell cars instead of {}",
                             count > 0 ? counted(count, "discharge point") : "no discharge points", grouped(points)),
                 {fmt::format("contracts.points={}", count)}});
        }
    }
    return all;
}

std::vector<View> FuelCellCarsDevice::views() const {
    std::vector<View> all{
        {"fuel-cell-map", "Energy", "Fuel cell output by day and hour", fuelCellMap, View::Width::Full, hasCars}};
    std::ranges::copy(driverViews(hasCars), std::back_inserter(all));
    all.push_back({"earnings", "Cars", "Paid to each driver", earningsByCar, View::Width::Half, hasCars, true});
    return all;
}

std::vector<Page> FuelCellCarsDevice::pages() const {
    return {{look().id, look().title, fleetPreview}, {"contracts", "Contracts"}};
}

std::vector<Diagram::Node> FuelCellCarsDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    std::vector<Diagram::Node> all = Device::nodes(scenario, moment);
    all.front().intoPipeKw = moment != nullptr ? -moment->step.refillKg * hydrogenKwhPerKg / moment->site.stepHours : 0;
    return all;
}

}  // namespace capp
