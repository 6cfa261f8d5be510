#include "core/city/accounts.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/city/district.h"
#include "core/common/numerics.h"
#include "core/common/tolerance.h"
#include "core/economics/cost_split.h"
#include "core/fleet/contracts.h"

namespace capp {
namespace {

constexpr double waterM3PerKg = 0.015;
constexpr double dispenserKgPerDay = 600;

double peakOf(const Result& result, std::string_view column) {
    return std::ranges::max(result.steps[column]);
}

double hoursRunning(const Result& result, std::string_view column) {
    return static_cast<double>(std::ranges::count_if(result.steps[column], [](double kw) { return kw > 0; })) /
           result.years();
}

double trailersOf(const Result& result) {
    std::vector<double> movedKg = result.steps.slice("to_cavern_kg", {0, result.steps.size()});
    std::ranges::transform(movedKg, result.steps["from_cavern_kg"], movedKg.begin(), std::plus());
    const StepRange day = strongestStretch(movedKg, 24);
    const double loads =
        sum(std::span(movedKg).subspan(day.first, day.size())) / result.scenario.number("city.trailer_kg");
    return loads > 0 ? 1 + std::ceil(loads * result.scenario.number("city.trip_hours") / 24)
                     : 0;  // one stands at the station
}

/// Under contracts they are an input; otherwise there are as many as the peak needs.
double pointsBuilt(const Result& result) {
    return result.scenario.choice<Dispatch>("city.dispatch") == Dispatch::Contracts
               ? static_cast<double>(pointsOf(result.scenario))
               : peakOf(result, "cars_generating");
}

void addDriverFigures(Figures& figures, const Result& result) {
    const auto add = [&](const char* key, const char* label, const char* unit, const auto& measure) {
        std::vector<double> values;
        std::ranges::transform(result.cars, std::back_inserter(values), measure);
        figures.push_back({fmt::format("driver_{}", key), "Drivers", fmt::format("{} per driver", label), unit,
                           values.empty() ? std::nan("") : mean(values)});
        figures.push_back({fmt::format("driver_{}_sd", key), "Drivers",
                           fmt::format("{}, spread between drivers", label), unit,
                           values.empty() ? std::nan("") : standardDeviation(values)});
    };
    add("kwh", "Electricity", "kWh", [](const CarHistory& car) { return car.generatedKwh; });
    add("starts", "Start-ups", "", [](const CarHistory& car) { return static_cast<double>(car.starts()); });
    add("plug_hours", "Plug-in time", "h", [](const CarHistory& car) { return car.pluggedHours; });
}

// Hydrogen bears all that makes, stores and moves it, with the share of solar electricity that goes into it.
void addCostFigures(Figures& figures, const Result& result, const CityStep& total) {
    const std::vector<Subsystem> parts = subsystemsOf(result);
    const auto sumOf = [&](double (Subsystem::*cost)() const) {
        return std::accumulate(parts.begin(), parts.end(), 0.0,
                               [&](double sofar, const Subsystem& part) { return sofar + (part.*cost)(); });
    };
    const auto perYearly = [&](double eur, double amount) { return ratioOf(eur * result.years(), amount); };
    const auto costOf = [&](std::string_view key) {
        return std::ranges::find(parts, key, &Subsystem::key)->totalEur();
    };
    const double annualEur = sumOf(&Subsystem::totalEur);
    const double solarEur = costOf("solar_electricity");
    const double drivingKg = (total.tripKg + total.othersKg) / result.years();
    const CostSplit split{
        .annualEur = annualEur,
        .hydrogenEur = annualEur - costOf("vehicle_to_grid") -
                       solarEur * (1 - total.electrolyzerKw / std::max(total.pvKw, tolerance::rounding)),
        .hydrogenKg = drivingKg + total.burntKg / result.years(),
        .drivingKg = drivingKg,
        .servedKwh = (total.loadKw - total.unservedKw) / result.years()};
    const std::string group = "Cost, for a year";
    figures.insert(
        figures.end(),
        {{"annual_cost_eur", group, "Annual cost", "€", annualEur},
         {"annual_capital_eur", group, "Of which capital", "€", sumOf(&Subsystem::capitalEur)},
         {"annual_upkeep_eur", group, "Of which upkeep and running", "€", sumOf(&Subsystem::upkeepEur)},
         {"electricity_eur_per_kwh", group, "System levelised cost of electricity", "€/kWh", split.eurPerKwh()},
         {"hydrogen_eur_per_kg", group, "System levelised cost of hydrogen", "€/kg", split.eurPerKg()},
         {"solar_eur_per_kwh", group, "Levelised cost of solar", "€/kWh", perYearly(solarEur, total.pvKw)},
         {"wind_eur_per_kwh", group, "Levelised cost of wind", "€/kWh",
          perYearly(costOf("wind_electricity"), total.windKw)}});
    for (const Subsystem& part : parts) {
        figures.push_back({part.key + "_eur", "Subsystems, for a year", part.name + ", cost", "€", part.totalEur()});
    }
}

}  // namespace

CityStep totalOf(std::span<const CityStep> steps) {
    CityStep total;
    for (const CityStep& step : steps) {
        for (const Column<CityStep>& column : CityStep::columns()) {
            total.*column.field += step.*column.field;
        }
    }
    return total;
}

double Subsystem::capitalEur() const {
    return std::accumulate(equipment.begin(), equipment.end(), 0.0,
                           [](double total, const Equipment& item) { return total + item.annualCapitalEur; });
}

double Subsystem::upkeepEur() const {
    return std::accumulate(equipment.begin(), equipment.end(), runningEur,
                           [](double total, const Equipment& item) { return total + item.upkeepEur; });
}

std::vector<Subsystem> subsystemsOf(const Result& result) {
    const Scenario& scenario = result.scenario;
    const CityStep total = totalOf(result.steps.rows<CityStep>());
    const auto yearly = [&](std::string_view priceKey, double amount) {
        return scenario.number(priceKey) * amount / result.years();
    };
    const auto production = [&](const char* powerColumn, const char* hydrogenColumn) {
        return std::vector{
            priced(scenario, "large_electrolyzer", peakOf(result, powerColumn), hoursRunning(result, powerColumn)),
            priced(scenario, "compressor", peakOf(result, hydrogenColumn))};
    };
    const double dispensedKgPerH = total.dispensedKg / static_cast<double>(result.steps.size());
    const double loadKg = scenario.number("city.trailer_kg");
    return {{"solar_electricity", "Solar electricity", {priced(scenario, "pv", scenario.number("pv.peak_kw"))}},
            {"solar_hydrogen", "Solar hydrogen production", production("electrolyzer_kw", "solar_kg"),
             yearly("city.water_eur_per_m3", waterM3PerKg * total.solarKg)},
            {"wind_electricity",
             "Wind electricity",
             {priced(scenario, "large_wind", peakOf(result, "wind_size_kw"))},
             yearly("city.wind_eur_per_mwh", total.windKw / 1000)},
            {"wind_hydrogen", "Wind hydrogen production", production("wind_kw", "wind_kg"),
             yearly("city.water_eur_per_m3", waterM3PerKg * total.windKg)},
            {"station",
             "Fuelling station",
             {priced(scenario, "tank", peakOf(result, "station_size_kg")),
              priced(scenario, "compressor", 2 * dispensedKgPerH),
              priced(scenario, "dispenser", std::ceil(24 * dispensedKgPerH / dispenserKgPerDay))}},
            {"seasonal_storage",
             "Seasonal storage",
             {priced(scenario, "cavern", peakOf(result, "cavern_size_kg"))},
             yearly("hydrogen.delivered_eur_per_kg", total.boughtKg + std::max(-total.storedGainKg(), 0.0))},
            {"trailers",
             "Tube trailers",
             {priced(scenario, "trailer", trailersOf(result) * loadKg)},
             yearly("city.trip_eur", (total.toCavernKg + total.fromCavernKg) / loadKg)},
            {"vehicle_to_grid",
             "Vehicle-to-grid and control",
             {priced(scenario, "point",
                     pointsBuilt(result) * mean(scenario.list("fleet.max_kw", scenario.count("fleet.cars"))))},
             yearly("city.wear_eur_per_kwh", total.fuelCellKw)}};
}

Figures cityFigures(const Result& result) {
    const CityStep total = totalOf(result.steps.rows<CityStep>());
    Figures figures;
    addFigures<CityStep>(
        figures, total,
        {{"load_kwh", "Electricity", "Buildings", "kWh", &CityStep::loadKw},
         {"homes_kwh", "Electricity", "Of which homes", "kWh", &CityStep::homesKw},
         {"pv_kwh", "Electricity", "Solar", "kWh", &CityStep::pvKw},
         {"electrolyzer_kwh", "Electricity", "Solar into hydrogen", "kWh", &CityStep::electrolyzerKw},
         {"wind_kwh", "Electricity", "Wind into hydrogen", "kWh", &CityStep::windKw},
         {"fuel_cell_kwh", "Electricity", "Fuel cells", "kWh", &CityStep::fuelCellKw},
         {"curtailed_kwh", "Electricity", "Curtailed", "kWh", &CityStep::curtailedKw},
         {"unserved_kwh", "Electricity", "Unserved", "kWh", &CityStep::unservedKw},
         {"solar_kg", "Hydrogen", "Made from solar", "kg", &CityStep::solarKg},
         {"wind_kg", "Hydrogen", "Made from wind", "kg", &CityStep::windKg},
         {"bought_kg", "Hydrogen", "Bought", "kg", &CityStep::boughtKg},
         {"trip_kg", "Hydrogen", "Used by cars for driving", "kg", &CityStep::tripKg},
         {"other_vehicles_kg", "Hydrogen", "Used by vans, trucks and buses", "kg", &CityStep::othersKg},
         {"burnt_kg", "Hydrogen", "Used for generating", "kg", &CityStep::burntKg},
         {"to_cavern_kg", "Hydrogen", "Trucked to the cavern", "kg", &CityStep::toCavernKg},
         {"from_cavern_kg", "Hydrogen", "Trucked from the cavern", "kg", &CityStep::fromCavernKg}});
    figures.insert(figures.end(),
                   {{"seasonal_net_kg", "Hydrogen", "Change in the cavern", "kg",
                     total.windKg + total.boughtKg + total.toCavernKg - total.fromCavernKg},
                    {"stored_gain_kg", "Hydrogen", "Change in all stores and cars", "kg", total.storedGainKg()},
                    {"wind_size_kw", "Sizes", "Wind farm", "kW", peakOf(result, "wind_size_kw")},
                    {"solar_electrolyzer_kw", "Sizes", "Solar electrolyzer", "kW", peakOf(result, "electrolyzer_kw")},
                    {"cavern_size_kg", "Sizes", "Cavern", "kg", peakOf(result, "cavern_size_kg")},
                    {"station_size_kg", "Sizes", "Station store", "kg", peakOf(result, "station_size_kg")},
                    {"trailers", "Sizes", "Trailers", "", trailersOf(result)},
                    {"points", "Sizes", "Discharge points", "", pointsBuilt(result)},
                    {"water_m3", "Sizes", "Water for solar hydrogen", "m³", waterM3PerKg * total.solarKg},
                    {"rain_m3", "Sizes", "Rain caught", "m³",
                     result.scenario.number("city.rain_mm") / 1000 * result.scenario.number("city.rain_roof_m2") *
                         result.years()}});
    addCostFigures(figures, result, total);
    figures.insert(
        figures.end(),
        {{"peak_cars", "Drivers", "Most cars generating at once", "", peakOf(result, "cars_generating")},
         {"weighted_cost", "Drivers", "Cost by the MPC's weights", "",
          result.scenario.choice<Dispatch>("city.dispatch") == Dispatch::Mpc ? total.weightedCost : std::nan("")},
         {"fallback_steps", "Drivers", "Hours in which a solve failed", "", total.fallback}});
    addDriverFigures(figures, result);
    return figures;
}

}  // namespace capp
