#include "core/heat/kind.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/heat/components.h"
#include "core/heat/simulation.h"
#include "core/heat/views.h"

namespace capp {
namespace {

std::vector<double> kelvinsOutside(const Result& result, bool below) {
    std::vector<double> outside;
    for (const HeatStep& step : result.steps.rows<HeatStep>()) {
        outside.push_back(std::max(below ? step.lowC - step.roomC : step.roomC - step.highC, 0.0));
    }
    return outside;
}

double rmsGap(const Result& result, std::string_view real, std::string_view planned) {
    const auto values = result.steps[real];
    return std::sqrt(std::inner_product(values.begin(), values.end(), result.steps[planned].begin(), 0.0, std::plus(),
                                        [](double a, double b) { return (a - b) * (a - b); }) /
                     static_cast<double>(values.size()));
}

/// The electricity that would bring the room and the tank back to where they began, at the run's mean price.
double stockEur(const Result& result) {
    const HeatSystem system = heatSystemOf(result.scenario);
    const double moles =
        system.tank.molesPerBar() * std::max(system.tank.initialBar - result.steps["tank_bar"].back(), 0.0);
    const double joules =
        system.building.capacityJPerK * std::max(system.building.comfortC - result.steps["room_c"].back(), 0.0) +
        moles * system.electrolyzer.restV / molesPerSecond(system.electrolyzer.cells, 1) +
        compressorsW(moles, system.tank.initialBar);
    return std::max(mean(result.steps["price"]), 0.0) * joules / 3.6e6;
}

std::vector<Headline> headlines(const Result& result) {
    const Figures figures = heatFigures(result);
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    return {{"Electricity cost", value("cost_eur"), "€", "over " + counted(result.years() * 8760, "hour")},
            {"Price correlation", value("price_correlation"), "", "−1 follows it fully"},
            {"Outside the band", value("discomfort_kh"), "K·h", "degree-hours"},
            {"Net electricity", value("net_kwh"), "kWh", amount(value("export_kwh"), "kWh") + " exported"},
            {"Fuel cell starts", value("starts"), "", amount(value("fuel_cell_kwh"), "kWh") + " generated"}};
}

std::vector<Finding> findings(const Result& result) {
    using Tone = Finding::Tone;
    constexpr size_t halfADay = 216;
    const Figures figures = heatFigures(result);
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const auto setup = result.scenario.choice<Setup>("heat.setup");
    std::vector<Finding> found;
    for (const bool below : {true, false}) {
        const std::vector<double> outside = kelvinsOutside(result, below);
        if (const double degreeHours = result.axis.stepHours() * sum(outside); degreeHours > 0.25) {
            found.push_back(
                {below ? Tone::Problem : Tone::Warning,
                 fmt::format("The room is {} its band by {}, at worst by {}: {}.", below ? "below" : "above",
                             amount(degreeHours, "K·h"), amount(std::ranges::max(outside), "K"),
                             below                        ? "the heating is too weak"
                             : setup == Setup::Thermostat ? "a thermostat does not see the sun coming"
                                                          : "nothing can cool it"),
                 strongestStretch(outside, halfADay)});
        }
    }
    if (value("fallback_hours") > 0) {
        found.push_back({Tone::Warning,
                         fmt::format("For {} the solver found no plan, and the thermostat took over.",
                                     counted(value("fallback_hours"), "hour")),
                         strongestStretch(result.steps["fallback"], halfADay)});
    }
    const double meanPrice = mean(result.steps["price"]);
    if (value("net_kwh") > 0.01) {
        found.push_back(
            {Tone::Note, fmt::format("Its net electricity costs {} €/kWh, against a mean price of {} €/kWh.",
                                     grouped(value("cost_eur") / value("net_kwh"), 3), grouped(meanPrice, 3))});
    }
    if (setup == Setup::FuelCell) {
        found.push_back(
            {Tone::Note, value("starts") == 0
                             ? "The fuel cell never runs: the price does not swing enough to pay for the losses."
                             : fmt::format("The fuel cell starts {} and gives {} of electricity and {} of heat.",
                                           counted(value("starts"), "time"), amount(value("fuel_cell_kwh"), "kWh"),
                                           amount(value("fuel_cell_heat_kwh"), "kWh"))});
    }
    if (setup != Setup::Thermostat) {
        found.push_back(
            {Tone::Note, fmt::format("The plant stays within {} of the planned room temperature, and {} of the planned "
                                     "power (root mean square).",
                                     amount(value("plan_gap_k"), "K"), amount(value("plan_gap_kw"), "kW"))});
    }
    return found;
}

}  // namespace

Figures heatFigures(const Result& result) {
    const double hours = result.axis.stepHours();
    const auto kwh = [&](std::string_view column) { return hours * sum(result.steps[column]); };
    const auto amperes = result.steps["fuel_cell_a"];
    const auto prices = result.steps["price"];
    double starts = 0;
    for (size_t k = 0; k < amperes.size(); ++k) {
        starts += amperes[k] > 0 && (k == 0 || amperes[k - 1] == 0) ? 1 : 0;
    }
    const double costEur = sum(result.steps["cost_eur"]);
    return {
        {"cost_eur", "Result", "Electricity cost", "€", costEur},
        {"settled_cost_eur", "Result", "Cost with the end levels made good", "€", costEur + stockEur(result)},
        {"price_correlation", "Result", "Correlation of power with price", "",
         correlation(prices, result.steps["net_kw"])},
        {"discomfort_kh", "Result", "Outside the comfort band", "K·h",
         hours * (sum(kelvinsOutside(result, true)) + sum(kelvinsOutside(result, false)))},
        {"starts", "Result", "Fuel cell starts", "", starts},
        {"end_room_c", "Result", "Room at the end", "°C", result.steps["room_c"].back()},
        {"end_tank_bar", "Result", "Tank at the end", "bar", result.steps["tank_bar"].back()},
        {"net_kwh", "Electricity", "Net electricity", "kWh", kwh("net_kw")},
        {"export_kwh", "Electricity", "Export", "kWh",
         hours * sum(positivePart(scaled(result.steps.slice("net_kw", {0, amperes.size()}), -1)))},
        {"radiator_kwh", "Electricity", "Radiators", "kWh", kwh("radiator_kw")},
        {"electrolyzer_kwh", "Electricity", "Electrolyzer", "kWh", kwh("electrolyzer_kw")},
        {"compressor_kwh", "Electricity", "Compressors", "kWh", kwh("compressor_kw")},
        {"fuel_cell_kwh", "Electricity", "Fuel cell", "kWh", kwh("fuel_cell_kw")},
        {"fuel_cell_heat_kwh", "Heat", "Heat from the fuel cell", "kWh", kwh("fuel_cell_heat_kw")},
        {"electrolyzer_heat_kwh", "Heat", "Heat from the electrolyzer", "kWh", kwh("electrolyzer_heat_kw")},
        {"sun_kwh", "Heat", "Heat from the sun", "kWh", kwh("sun_kw")},
        {"loss_kwh", "Heat", "Heat lost outdoors", "kWh", kwh("loss_kw")},
        {"plan_gap_k", "Plant against plan", "Room temperature, RMS gap", "K",
         rmsGap(result, "room_c", "planned_room_c")},
        {"plan_gap_kw", "Plant against plan", "Net power, RMS gap", "kW", rmsGap(result, "net_kw", "planned_net_kw")},
        {"plan_gap_eur", "Plant against plan", "Cost above that planned", "€",
         costEur -
             hours * std::inner_product(prices.begin(), prices.end(), result.steps["planned_net_kw"].begin(), 0.0)},
        {"fallback_hours", "Plant against plan", "Hours whose solve failed", "", kwh("fallback")}};
}

SystemKind heatKind() {
    const auto setups = [](const Scenario& /*scenario*/) {
        return std::vector<Alternative>{{"Thermostat", {"heat.setup=thermostat"}},
                                        {"Radiators, MPC", {"heat.setup=radiators"}},
                                        {"Fuel cell, MPC", {"heat.setup=fuel-cell"}}};
    };
    const auto check = [](const Scenario& scenario) {
        Provenance provenance;
        heatSystemOf(scenario);
        heatInputs(scenario, provenance);
        return provenance.warnings;
    };
    return {
        .id = "heat",
        .columns = columnNames<HeatStep>(),
        .simulate = simulateHeat,
        .figures = heatFigures,
        .headlines = headlines,
        .findings = findings,
        .diagram = heatDiagram,
        .views = heatViews(),
        .pages = heatPages(),
        .whatIfKeys = {"heat.price_period_h", "heat.price_swing_eur_per_kwh", "heat.outdoor_c", "storage.volume_m3"},
        .sizingKeys = {"storage.volume_m3", "heat.radiator_kw", "storage.electrolyzer_a"},
        .sensitiveKeys = {"heat.price_swing_eur_per_kwh", "heat.outdoor_c", "building.day_band_k",
                          "building.resistance_k_per_w", "storage.volume_m3", "storage.electrolyzer_a"},
        .costKey = "settled_cost_eur",
        .keyFigures = {"settled_cost_eur", "discomfort_kh", "price_correlation", "starts"},
        .alternatives = setups,
        .comparedFigures = {"settled_cost_eur", "price_correlation", "cost_eur", "discomfort_kh", "end_room_c",
                            "starts"},
        .checkInputs = check};
}

}  // namespace capp
