#include "core/heat/views.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/heat/kind.h"
#include "core/heat/simulation.h"

namespace capp {
namespace {

Plot room(const Excerpt& run) {
    LinePlot plot = run.timePlot("°C");
    plot.traces = {run.trace("Room temperature", Hue::Heat, Stroke::Level, run.values("room_c")),
                   run.trace("Comfort band", Hue::Wind, Stroke::Band, run.values("high_c"))};
    plot.traces.back().low = run.values("low_c");
    plot.fromZero = false;
    return plot;
}

Plot netPower(const Excerpt& run) {
    LinePlot plot = run.timePlot("kW");
    plot.traces = {run.trace("Net power, import (+) and export (−)", Hue::Grid, Stroke::Filled, run.values("net_kw"))};
    return plot;
}

Plot price(const Excerpt& run) {
    LinePlot plot = run.timePlot("€/kWh");
    plot.traces = {run.trace("Price", Hue::Load, Stroke::Steps, run.values("price"))};
    return plot;
}

Plot heatBySource(const Excerpt& run) {
    LinePlot plot = run.timePlot("kW");
    std::vector<double> below(run.steps().size());
    for (const auto& [column, name, hue] : {std::tuple("radiator_kw", "Radiators", Hue::Heat),
                                            {"electrolyzer_heat_kw", "Electrolyzer", Hue::Electrolyzer},
                                            {"fuel_cell_heat_kw", "Fuel cell", Hue::FuelCell},
                                            {"sun_kw", "Sun", Hue::Pv}}) {
        Trace& trace = plot.traces.emplace_back(run.trace(name, hue, Stroke::Stacked, run.values(column)));
        trace.low = below;
        std::ranges::transform(below, trace.y, below.begin(), std::plus());
    }
    return plot;
}

Plot pressure(const Excerpt& run) {
    LinePlot plot = run.timePlot("bar");
    plot.traces = {run.trace("Tank pressure", Hue::Hydrogen, Stroke::Level, run.values("tank_bar"))};
    plot.limits = {{"Most", run.scenario().number("storage.max_bar")},
                   {"Least", run.scenario().number("storage.min_bar")}};
    return plot;
}

Plot stackTemperature(const Excerpt& run) {
    LinePlot plot = run.timePlot("°C");
    plot.traces = {run.trace("Stack temperature", Hue::FuelCell, Stroke::Level, run.values("stack_c"))};
    plot.limits = {{"Cooled at", run.scenario().number("stack.max_c")}};
    return plot;
}

Plot devices(const Excerpt& run) {
    LinePlot plot = run.timePlot("kW");
    plot.traces = {
        run.trace("Fuel cell output", Hue::FuelCell, Stroke::Filled, run.values("fuel_cell_kw")),
        run.trace("Electrolyzer (−)", Hue::Electrolyzer, Stroke::Filled, scaled(run.values("electrolyzer_kw"), -1))};
    return plot;
}

Plot planGap(const Excerpt& run) {
    LinePlot plot = run.timePlot("K");
    std::vector<double> gap = run.values("room_c");
    std::ranges::transform(gap, run.values("planned_room_c"), gap.begin(), std::minus());
    plot.traces = {run.trace("Plant less plan", Hue::Heat, Stroke::Level, gap)};
    return plot;
}

Plot costByHour(const Excerpt& run) {
    return sumsOverTime(run, "€", {{"Electricity", Hue::Grid, run.values("cost_eur")}});
}

bool hasFuelCell(const Scenario& scenario) {
    return scenario.choice<Setup>("heat.setup") == Setup::FuelCell;
}

std::vector<Chart> inputPreview(
    const Scenario& scenario,
    std::initializer_list<std::tuple<double HeatStep::*, const char*, const char*, Hue>> shown) {
    Result run{scenario, scenario.timeAxis(), {}};
    const std::vector<HeatStep> steps = heatInputs(scenario, run.provenance);
    std::vector<Chart> charts;
    for (const auto& [field, name, unit, hue] : shown) {
        Trace trace{.name = name, .hue = hue, .stroke = Stroke::Steps, .dx = run.axis.stepHours()};
        std::ranges::transform(steps, std::back_inserter(trace.y), field);
        charts.push_back({name, name, "", LinePlot{.unit = unit, .xLabel = "Hours into the run", .traces = {trace}}});
    }
    return charts;
}

std::vector<Chart> stackPreview(const Scenario& scenario) {
    const Stack stack = heatSystemOf(scenario).fuelCell.stack;
    LinePlot plot{
        .unit = "kW", .xLabel = "Current (A)", .traces = {{"Electricity", Hue::FuelCell}, {"Heat", Hue::Heat}}};
    for (int part = 0; part <= 30; ++part) {
        const double amperes = scenario.number("stack.max_a") * part / 30;
        plot.traces[0].y.push_back(stack.volts(amperes, scenario.number("stack.max_c")) * amperes / 1000);
        plot.traces[1].y.push_back(stack.heatW(amperes, scenario.number("stack.max_c")) / 1000);
        plot.traces[0].x.push_back(amperes);
    }
    plot.traces[1].x = plot.traces[0].x;
    return {{"curve", "Output when warm", "", plot}};
}

}  // namespace

std::vector<View> heatViews() {
    constexpr auto full = View::Width::Full;
    return {{"room", "Operation", "Room temperature", room, full},
            {"net-power", "Operation", "Net power", netPower, full},
            {"price", "Operation", "Price", price, full},
            {"heat-sources", "Energy", "Heat by source", heatBySource, full},
            {"pressure", "Energy", "Tank pressure", pressure, full, hasFuelCell},
            {"stack", "Energy", "Stack temperature", stackTemperature, full, hasFuelCell},
            {"devices", "Energy", "Fuel cell and electrolyzer", devices, full, hasFuelCell},
            {"cost", "Costs", "Electricity cost", costByHour},
            {"figures", "Costs", "Figures",
             [](const Excerpt& run) -> Plot { return figureTable(heatFigures(run.result())); }, View::Width::Half,
             nullptr, true},
            {"plan-gap", "Costs", "Room temperature against its plan", planGap, full,
             [](const Scenario& scenario) { return scenario.choice<Setup>("heat.setup") != Setup::Thermostat; }}};
}

std::vector<Page> heatPages() {
    return {{"grid", "Price",
             [](const Scenario& scenario) {
                 return inputPreview(scenario, {{&HeatStep::price, "Price", "€/kWh", Hue::Grid}});
             }},
            {"radiators", "Radiators"},
            {"building", "Building"},
            {"electrolyzer", "Electrolyzer"},
            {"tank", "Tank"},
            {"stack", "Fuel cell", stackPreview},
            {"site", "Weather and time",
             [](const Scenario& scenario) {
                 return inputPreview(scenario, {{&HeatStep::outdoorC, "Outdoors", "°C", Hue::Heat},
                                                {&HeatStep::sunWPerM2, "Sun", "W/m²", Hue::Pv}});
             }},
            {"control", "Control"}};
}

Diagram heatDiagram(const Scenario& scenario, const Result* result, size_t step) {
    enum Place : size_t { Connection, Radiators, Room, Maker, Vessel, Cell };
    const bool used = hasFuelCell(scenario);
    const auto size = [&](std::string_view key, const char* unit) {
        return used ? amount(scenario.number(key), unit) : "not used";
    };
    Diagram diagram{
        .nodes = {{"grid", "grid", "Grid",
                   scenario.isSet("series.import_price") ? "price file" : scenario.text("heat.price") + " price",
                   Hue::Grid, true, true, 0.0},
                  {"radiators", "radiators", "Radiators", amount(scenario.number("heat.radiator_kw"), "kW"), Hue::Heat,
                   true, true, 0.0},
                  {"building", "households", "Building", amount(scenario.number("building.comfort_c"), "°C"),
                   Hue::Load},
                  {"electrolyzer", "electrolyzer", "Electrolyzer", size("storage.electrolyzer_a", "A"),
                   Hue::Electrolyzer, false, used, 0.0},
                  {"tank", "tank", "Tank", size("storage.volume_m3", "m³"), Hue::Hydrogen, false, used},
                  {"stack", "fuel-cell", "Fuel cell", size("stack.max_a", "A"), Hue::FuelCell, false, used, 0.0}},
        .pipes = {{Radiators, Room, Hue::Heat}, {Maker, Vessel}, {Vessel, Cell}}};
    if (result == nullptr) {
        return diagram;
    }
    const HeatStep now = result->steps.rows<HeatStep>({step, step + 1}).front();
    for (const auto& [place, kw] : {std::pair(Connection, now.netKw),
                                    {Radiators, -now.radiatorKw},
                                    {Maker, -now.electrolyzerKw - now.compressorKw},
                                    {Cell, now.fuelCellKw}}) {
        diagram.nodes[place].intoLineKw = kw;
        diagram.nodes[place].reading = grouped(std::abs(kw), 1) + " kW";
    }
    diagram.nodes[Connection].reading += fmt::format(" at {} ct", grouped(100 * now.price));
    diagram.nodes[Room].reading = grouped(now.roomC, 1) + " °C";
    diagram.nodes[Vessel].reading = grouped(now.tankBar, 1) + " bar";
    diagram.nodes[Vessel].fill = now.tankBar / scenario.number("storage.max_bar");
    diagram.pipes[0].kw = now.radiatorKw;
    diagram.pipes[1].kw = now.electrolyzerKw - now.electrolyzerHeatKw;
    diagram.pipes[2].kw = now.fuelCellA * scenario.number("stack.ocv_v") / 1000;
    return diagram;
}

}  // namespace capp
