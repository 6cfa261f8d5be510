#include "core/neighbourhood/views.h"

#include <algorithm>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/neighbourhood/economics.h"
#include "core/neighbourhood/summary.h"
#include "core/results/diagram.h"
#include "core/results/fleet_views.h"

namespace capp {
namespace {

std::vector<double> residualKw(const Excerpt& run) {
    std::vector<double> values = run.values("load_kw");
    for (const char* source : {"pv_kw", "wind_kw"}) {
        std::ranges::transform(values, run.values(source), values.begin(), std::minus());
    }
    return values;
}

std::vector<Limit> gridLimits(const Scenario& scenario) {
    if (!scenario.flag("grid.connected")) {
        return {};
    }
    return {{"Import limit", scenario.number("grid.import_limit_kw")},
            {"Export limit", -scenario.number("grid.export_limit_kw")}};
}

Plot hydrogenLevel(const Excerpt& run) {
    LinePlot plot = run.timePlot("kg");
    plot.traces = {run.trace("Hydrogen in the tank", Hue::Hydrogen, Stroke::Level, run.values("tank_kg")),
                   run.trace("In the cars", Hue::FuelCell, Stroke::Level, run.values("fleet_kg"))};
    plot.limits = {{"Capacity", run.scenario().number("tank.max_kg")},
                   {"Minimum", run.scenario().number("tank.min_kg")}};
    return plot;
}

Plot gridPower(const Excerpt& run) {
    LinePlot plot = run.timePlot("kW");
    plot.traces = {run.trace("Import (+) and export (−)", Hue::Grid, Stroke::Steps, run.values("grid_kw")),
                   run.trace("Demand less wind and solar", Hue::Muted, Stroke::Filled, residualKw(run))};
    plot.traces.back().faint = true;
    if (auto unserved = run.values("unserved_kw"); anyNonZero(unserved)) {
        plot.traces.push_back(run.trace("Unserved", Hue::Alarm, Stroke::Filled, std::move(unserved)));
    }
    if (std::vector<double> down = run.values("grid_up");
        run.scenario().flag("grid.connected") && std::ranges::count(down, 0.0) > 0) {
        std::ranges::for_each(down, [limitKw = run.scenario().number("grid.import_limit_kw")](double& value) {
            value = (1 - value) * limitKw;
        });
        plot.traces.push_back(run.trace("Outage", Hue::Pv, Stroke::Filled, std::move(down)));
        plot.traces.back().faint = true;
    }
    plot.limits = gridLimits(run.scenario());
    return plot;
}

Plot conversion(const Excerpt& run) {
    const Scenario& scenario = run.scenario();
    LinePlot plot = run.timePlot("kW");
    plot.traces = {
        run.trace("Fuel cell output", Hue::FuelCell, Stroke::Filled, run.values("fuel_cell_kw")),
        run.trace("Electrolyzer (−)", Hue::Electrolyzer, Stroke::Filled, scaled(run.values("electrolyzer_kw"), -1))};
    plot.limits = {{"All cars", sum(scenario.list("fleet.max_kw", scenario.count("fleet.cars")))},
                   {"Electrolyzer limit", -scenario.number("electrolyzer.max_kw")}};
    return plot;
}

Plot batteryCharge(const Excerpt& run) {
    LinePlot plot = run.timePlot("kWh");
    plot.traces = {run.trace("Energy in the battery", Hue::Battery, Stroke::Level, run.values("battery_kwh"))};
    plot.limits = {{"Capacity", run.scenario().number("battery.capacity_kwh")}};
    return plot;
}

Plot flows(const Excerpt& run) {
    const Summary total = summarise(run.rows<StepRecord>(), run.axis().stepHours());
    Sankey sankey{"kWh"};
    const size_t line = sankey.add({"Electricity", Hue::Muted, 1});
    const auto source = [&](const char* name, Hue hue, double kwh) {
        sankey.link(sankey.add({name, hue, 0}), line, kwh, hue);
    };
    const auto sink = [&](const char* name, Hue hue, double kwh) {
        sankey.link(line, sankey.add({name, hue, 2}), kwh, hue);
        return sankey.nodes.size() - 1;
    };
    source("Wind", Hue::Wind, total.windKwh);
    source("Solar", Hue::Pv, total.pvKwh);
    source("Import", Hue::Grid, total.importKwh);
    source("Battery", Hue::Battery, total.batteryOutKwh);
    source("Fuel cells", Hue::FuelCell, total.fuelCellKwh);
    sink("Homes", Hue::Load, total.loadKwh - total.unservedKwh);
    sink("Export", Hue::Grid, total.exportKwh);
    sink("Curtailed", Hue::Muted, total.curtailedKwh);
    sink("Into the battery", Hue::Battery, total.batteryInKwh);
    const size_t maker = sink("Electrolyzer", Hue::Electrolyzer, total.electrolyzerKwh);

    sankey.link(maker, sankey.add({"Losses", Hue::Muted, 3}), total.electrolyzerKwh - hydrogenKwhPerKg * total.madeKg,
                Hue::Muted);
    const size_t gas = sankey.add({"Hydrogen", Hue::Hydrogen, 3});
    const auto inKg = [&](const char* name, Hue hue, size_t column, double kg) {
        const size_t node = sankey.add({name, hue, column, amount(kg, "kg")});
        sankey.link(column < 3 ? node : gas, column < 3 ? gas : node, hydrogenKwhPerKg * kg, hue);
    };
    sankey.link(maker, gas, hydrogenKwhPerKg * total.madeKg, Hue::Hydrogen);
    inKg("Bought", Hue::Hydrogen, 2, total.deliveredKg + total.roadKg);
    inKg("From store", Hue::Hydrogen, 2, -total.storedGainKg);
    inKg("Driving", Hue::Driving, 4, total.tripKg);
    inKg("To fuel cells", Hue::FuelCell, 4, total.burntKg);
    inKg("Into store", Hue::Hydrogen, 4, total.storedGainKg);
    return sankey;
}

Plot balance(const Excerpt& run) {
    const bool isLong = static_cast<double>(run.inView().size()) * run.axis().stepHours() > 62 * 24;
    const double factor = run.axis().stepHours() / (isLong ? 1000 : 1);
    const auto supply = [&](const char* column) { return positivePart(scaled(run.values(column), factor)); };
    const auto use = [&](const char* column) { return scaled(run.values(column), -factor); };
    const auto both = [&](const char* column) { return scaled(run.values(column), factor); };
    return sumsOverTime(run, isLong ? "MWh" : "kWh",
                        {{"Wind", Hue::Wind, supply("wind_kw")},
                         {"Solar", Hue::Pv, supply("pv_kw")},
                         {"Homes", Hue::Load, use("load_kw")},
                         {"Import", Hue::Grid, supply("grid_kw")},
                         {"Fuel cells", Hue::FuelCell, supply("fuel_cell_kw")},
                         {"Electrolyzer", Hue::Electrolyzer, use("electrolyzer_kw")},
                         {"Export", Hue::Driving, scaled(positivePart(use("grid_kw")), -1)},
                         {"Battery, net", Hue::Battery, both("battery_kw")},
                         {"Curtailed", Hue::Muted, use("curtailed_kw")},
                         {"Unserved", Hue::Alarm, supply("unserved_kw")}});
}

Plot energyTable(const Excerpt& run) {
    Figures figures = figuresOf(summarise(run.rows<StepRecord>(), run.axis().stepHours()));
    std::erase_if(figures, [](const Figure& figure) {
        return (figure.group != "Electricity" && figure.group != "Hydrogen") ||
               (figure.key.starts_with("battery") && figure.value == 0);
    });
    return figureTable(figures);
}

Plot duration(const Excerpt& run) {
    LinePlot plot = durationCurves(run, "kW",
                                   {{"Grid", Hue::Grid, Stroke::Line, run.values("grid_kw")},
                                    {"Demand less wind and solar", Hue::Muted, Stroke::Line, residualKw(run)},
                                    {"Electrolyzer", Hue::Electrolyzer, Stroke::Line, run.values("electrolyzer_kw")},
                                    {"Fuel cells", Hue::FuelCell, Stroke::Line, run.values("fuel_cell_kw")}});
    plot.limits = gridLimits(run.scenario());
    return plot;
}

Plot gridMap(const Excerpt& run) {
    return dayByHour(run, "kW", run.values("grid_kw"));
}

Plot fuelCellMap(const Excerpt& run) {
    HeatMap map = dayByHour(run, "kW", run.values("fuel_cell_kw"));
    map.above = Hue::FuelCell;
    return map;
}

Plot runningCost(const Excerpt& run) {
    std::vector<double> gridEur;
    for (const StepRecord& step : run.rows<StepRecord>()) {
        gridEur.push_back(run.axis().stepHours() * step.gridKw *
                          (step.gridKw > 0 ? step.importPrice : step.exportPrice));
    }
    return sumsOverTime(run, "€",
                        {{"Grid", Hue::Grid, gridEur},
                         {"Hydrogen bought", Hue::Hydrogen, run.values("hydrogen_eur")},
                         {"Fuel cells", Hue::FuelCell, run.values("fuel_cell_eur")},
                         {"Electrolyzer", Hue::Electrolyzer, run.values("electrolyzer_eur")},
                         {"Battery", Hue::Battery, run.values("battery_eur")},
                         {"Penalties", Hue::Alarm, run.values("penalty_eur")}});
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

}  // namespace

std::vector<View> neighbourhoodViews() {
    constexpr auto full = View::Width::Full;
    std::vector<View> views{
        {"hydrogen", "Operation", "Hydrogen level", hydrogenLevel, full},
        {"grid", "Operation", "Grid power", gridPower, full},
        {"fuel-cells", "Operation", "Fuel cells and electrolyzer", conversion, full},
        {"battery", "Operation", "Battery", batteryCharge, full,
         [](const Scenario& s) { return s.number("battery.capacity_kwh") > 0; }},
        {"sankey", "Energy", "Electricity and hydrogen flows", flows, full},
        {"balance", "Energy", "Electricity supplied and used", balance},
        {"energy-table", "Energy", "Energy table", energyTable},
        {"duration", "Energy", "Duration curves", duration},
        {"grid-map", "Energy", "Grid power by day and hour", gridMap},
        {"fuel-cell-map", "Energy", "Fuel cell output by day and hour", fuelCellMap, full, hasCars}};
    std::ranges::copy(driverViews(hasCars), std::back_inserter(views));
    views.push_back({"earnings", "Fleet", "Paid to each driver", earningsByCar, View::Width::Half, hasCars, true});
    std::ranges::copy(costViews(), std::back_inserter(views));
    views.push_back({"running-cost", "Costs", "Running cost", runningCost});
    return views;
}

}  // namespace capp
