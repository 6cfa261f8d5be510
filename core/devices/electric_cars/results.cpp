#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/electric_cars/electric_cars.h"
#include "core/devices/instances/instances.h"
#include "core/devices/previews.h"
#include "core/results/plots.h"

namespace capp {
namespace {

bool hasElectricCars(const Scenario& scenario) {
    return internal::hasAny(electricCarsDevice(), scenario);
}

Plot carsPower(const Excerpt& run) {
    LinePlot plot = run.timePlot("kW");
    plot.traces = {
        run.trace("Charging (+) and giving back (−)", Hue::ElectricCar, Stroke::Filled, run.valuesOrZeros("ev_kw"))};
    return plot;
}

Plot carsEnergy(const Excerpt& run) {
    LinePlot plot = run.timePlot("kWh");
    plot.traces = {
        run.trace("Energy in the electric cars", Hue::ElectricCar, Stroke::Level, run.valuesOrZeros("ev_kwh"))};
    double fullKwh = 0;
    for (const Scenario& each : internal::viewsOfEach(electricCarsDevice(), run.result().asRun())) {
        fullKwh += each.number("ev.cars") * each.number("ev.battery_kwh");
    }
    plot.limits = {{"All full", fullKwh}};
    return plot;
}

Plot carsMap(const Excerpt& run) {
    HeatMap map = dayByHour(run, "kW", run.valuesOrZeros("ev_kw"));
    map.above = Hue::ElectricCar;
    return map;
}

std::vector<Chart> driversPreview(const Scenario& scenario) {
    InputBuilder builder(scenario);
    Inputs inputs;
    electricCarsDevice().prepare(builder, inputs);
    const FleetSchedule& schedule = inputs.more.of<ElectricDrivers>().schedule;
    std::vector<double> parked(builder.run().count, static_cast<double>(schedule.cars()));
    for (size_t car = 0; car < schedule.cars(); ++car) {
        size_t k = 0;
        for (const Journey& journey : schedule.journeysOf(car)) {
            for (k = std::max(k, journey.firstStep); k < std::min(journey.endStep, parked.size()); ++k) {
                parked[k] -= 1;
            }
        }
    }
    Chart chart = meanDayChart("Cars at home", "", builder.run(), parked, Hue::ElectricCar);
    chart.subtitle = originOf(builder);
    return {chart};
}

double returnedKwh(const Run& run) {
    return run.kwh("ev_returned_kw");
}

}  // namespace

std::vector<Flow> ElectricCarsDevice::flows() const {
    return {{.label = "Electric cars",
             .hue = Hue::ElectricCar,
             .role = Flow::Role::Storage,
             .column = "ev_kw",
             .sign = -1,
             .noun = "electric cars"},
            {.label = "Into electric cars",
             .hue = Hue::ElectricCar,
             .role = Flow::Role::Storage,
             .supplies = false,
             .column = "ev_kw",
             .noun = "electric cars"}};
}

std::optional<Store> ElectricCarsDevice::store(const Scenario& scenario) const {
    return Store{.view = "ev-energy",
                 .noun = "electric cars",
                 .column = "ev_kwh",
                 .unit = "kWh",
                 .size = scenario.number("ev.cars") * scenario.number("ev.battery_kwh"),
                 .travels = true};
}

std::vector<Purchase> ElectricCarsDevice::purchases(const Scenario& scenario, const RunningHours& /*hours*/) const {
    const double cars = scenario.number("ev.cars");
    const bool givesBack = scenario.choice<Charging>("ev.charging") == Charging::VehicleToGrid;
    return {{.id = givesBack ? "v2g_charger" : "charger",
             .size = cars,
             .bearer = Bearer::Driving,
             .existing = isExisting(scenario)}};
}

Account ElectricCarsDevice::account(const Run& run) const {
    const ElectricCars& spec = run.site().more.of<ElectricCars>();
    if (spec.count == 0) {
        return {};
    }
    const double lostKwh = std::max(static_cast<double>(spec.count) * spec.initialKwh - run.last("ev_kwh"), 0.0);
    return {.lines = {internal::pricedLine(
                          {"Public charging", Hue::Driving, {}, Bearer::Driving, CostLine::Trend::Electricity},
                          run.scenario(), "ev.public_eur_per_kwh", run.values("ev_public_kwh"), "kWh"),
                      internal::pricedLine({"Paid for electric cars' wear", Hue::ElectricCar, {}, Bearer::Homes},
                                           run.scenario(), "ev.wear_eur_per_kwh",
                                           scaled(run.values("ev_returned_kw"), run.stepHours()), "kWh"),
                      {.label = "Cars that leave short, not paid",
                       .hue = Hue::Alarm,
                       .eur = scaled(run.values("ev_missed_kwh"), spec.missedEurPerKwh),
                       .nature = CostLine::Nature::Penalty}},
            .stockEur = run.stockPrices().eurPerKwh * lostKwh,
            .co2Kg = run.scenario().number("economics.grid_co2_g_per_kwh") / 1000 * run.total("ev_public_kwh")};
}

// The parked cars are taken to hold as much as the mean car.
std::optional<internal::Backup> ElectricCarsDevice::backup(const Run& run) const {
    const ElectricCars& spec = run.site().more.of<ElectricCars>();
    if (spec.count == 0 || !spec.givesBack()) {
        return {};
    }
    internal::Backup all{.kw = run.values("ev_parked"), .kwh = run.values("ev_kwh")};
    for (size_t k = 0; k < run.size(); ++k) {
        all.kwh[k] =
            all.kw[k] * spec.efficiency * std::max(all.kwh[k] / static_cast<double>(spec.count) - spec.reserveKwh, 0.0);
        all.kw[k] *= spec.chargerKw;
    }
    return all;
}

Figures ElectricCarsDevice::figures(const Run& run) const {
    constexpr const char* group = "Electric cars";
    if (!exists(run.scenario())) {
        return {};
    }
    return {
        {"ev_charged_kwh", group, "Charged at home", "kWh", run.stepHours() * run.total("ev_kw") + returnedKwh(run)},
        {"ev_returned_kwh", group, "Given back by electric cars", "kWh", returnedKwh(run)},
        {"ev_trip_kwh", group, "Used by electric cars on the road", "kWh", run.total("ev_trip_kwh")},
        {"ev_public_kwh", group, "Charged in public", "kWh", run.total("ev_public_kwh")},
        {"ev_missed_kwh", group, "Charge lacking when cars leave", "kWh", run.total("ev_missed_kwh")}};
}

std::vector<Finding> ElectricCarsDevice::findings(const Run& run) const {
    const ElectricCars& spec = run.site().more.of<ElectricCars>();
    std::vector<Finding> found;
    if (const double missedKwh = run.total("ev_missed_kwh");
        missedKwh > std::max(0.01 * run.total("ev_trip_kwh"), 1.0)) {
        const auto baseline = run.result().baseline;
        const bool isComparable = baseline && spec.charging != Charging::AtOnce && run.result().isComplete() &&
                                  run.scenario().text("economics.baseline") != "scenario";
        found.push_back(
            run.finding(Finding::Tone::Warning,
                        fmt::format("Electric cars leave with {} less in all than their drivers ask for.{}",
                                    amount(missedKwh, "kWh"),
                                    isComparable ? fmt::format(" In the baseline, where they charge at once, it is {}.",
                                                               amount(baseline->steps.total("ev_missed_kwh"), "kWh"))
                                                 : ""),
                        run.values("ev_missed_kwh")));
    }
    if (spec.count > 0 && spec.givesBack()) {
        found.push_back(run.finding(
            Finding::Tone::Note,
            fmt::format("Electric cars give back {}, and at most {} at once. Their two-way chargers cost {} a year.",
                        amount(returnedKwh(run), "kWh"), amount(run.most("ev_returned_kw"), "kW"),
                        amount(annualEur(run), "€")),
            run.values("ev_returned_kw"), 3));
    }
    return found;
}

std::string ElectricCarsDevice::limitOnSupply(const Moment& moment) const {
    const ElectricCars& spec = moment.site.more.of<ElectricCars>();
    if (spec.count == 0 || !spec.givesBack() || moment.steps == nullptr) {
        return {};
    }
    return moment["ev_parked"] == 0 ? "no electric car is at home"
           : moment["ev_returned_kw"] > moment["ev_parked"] * spec.chargerKw - tolerance::slight
               ? "the electric cars at home give all their power"
               : "";
}

std::vector<Suggestion> ElectricCarsDevice::suggestions(const Scenario& scenario,
                                                        const FigureValues& /*figures*/) const {
    std::vector<Suggestion> all;
    if (!exists(scenario)) {
        return all;
    }
    const auto charging = scenario.choice<Charging>("ev.charging");
    if (charging != Charging::Smart) {
        all.push_back({charging == Charging::AtOnce ? "Charge the electric cars smartly instead of at once"
                                                    : "Charge the electric cars smartly, with one-way chargers",
                       {"ev.charging=smart"}});
    }
    // Chargers that are there already do not become two-way for nothing.
    if (charging != Charging::VehicleToGrid && !isExisting(scenario)) {
        all.push_back({"Let the electric cars give back, with two-way chargers", {"ev.charging=v2g"}});
    }
    return all;
}

std::vector<View> ElectricCarsDevice::views() const {
    return {{"ev", "Operation", "Electric cars", carsPower, View::Width::Full, hasElectricCars},
            {"ev-energy", "Cars", "Energy in the electric cars", carsEnergy, View::Width::Full, hasElectricCars},
            {"ev-map", "Cars", "Electric cars' charging by day and hour", carsMap, View::Width::Full, hasElectricCars}};
}

std::vector<Page> ElectricCarsDevice::pages() const {
    return {{look().id, look().title, driversPreview}};
}

std::vector<Diagram::Node> ElectricCarsDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    std::vector<Diagram::Node> all = Device::nodes(scenario, moment);
    Diagram::Node& node = all.front();
    node.size = node.present && scenario.number("ev.cars") == 0 ? "from file" : node.size;
    if (moment != nullptr) {
        const ElectricCars& spec = moment->site.more.of<ElectricCars>();
        node.fill =
            (*moment)["ev_kwh"] / std::max(static_cast<double>(spec.count) * spec.batteryKwh, tolerance::rounding);
    }
    return all;
}

}  // namespace capp
