#include "core/city/views.h"

#include <algorithm>

#include "core/city/accounts.h"
#include "core/city/district.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/results/fleet_views.h"

namespace capp {
namespace {

Plot stores(const Excerpt& run) {
    LinePlot plot = run.timePlot("t");
    plot.traces = {
        run.trace("In the cavern", Hue::Hydrogen, Stroke::Level, scaled(run.values("cavern_kg"), 1e-3)),
        run.trace("At the station", Hue::Electrolyzer, Stroke::Level, scaled(run.values("station_kg"), 1e-3))};
    plot.limits = {{"Cavern", run.result().steps["cavern_size_kg"].front() / 1000}};
    return plot;
}

Plot power(const Excerpt& run) {
    LinePlot plot = run.timePlot("MW");
    plot.traces = {
        run.trace("Fuel cell output", Hue::FuelCell, Stroke::Filled, scaled(run.values("fuel_cell_kw"), 1e-3)),
        run.trace("Solar into hydrogen (−)", Hue::Electrolyzer, Stroke::Filled,
                  scaled(run.values("electrolyzer_kw"), -1e-3)),
        run.trace("Buildings", Hue::Muted, Stroke::Filled, scaled(run.values("load_kw"), 1e-3))};
    plot.traces.back().faint = true;
    if (auto unserved = run.values("unserved_kw"); anyNonZero(unserved)) {
        plot.traces.push_back(run.trace("Unserved", Hue::Alarm, Stroke::Filled, scaled(std::move(unserved), 1e-3)));
    }
    return plot;
}

Plot carsGenerating(const Excerpt& run) {
    LinePlot plot = run.timePlot("");
    plot.traces = {run.trace("Cars generating", Hue::FuelCell, Stroke::Steps, run.values("cars_generating"))};
    if (run.scenario().choice<Dispatch>("city.dispatch") == Dispatch::Contracts) {
        plot.traces.push_back(run.trace("Plugged in", Hue::Muted, Stroke::Steps, run.values("cars_plugged")));
        plot.traces.back().faint = true;
    }
    plot.limits = {{"All cars", run.scenario().number("fleet.cars")}};
    return plot;
}

Plot flows(const Excerpt& run) {
    const CityStep total = totalOf(run.rows<CityStep>());
    const double gainKg = total.storedGainKg();
    Sankey sankey{"kWh"};
    const size_t solar = sankey.add({"Solar", Hue::Pv, 0});
    const size_t wind = sankey.add({"Wind", Hue::Wind, 0});
    const size_t direct = sankey.add({"Used at once", Hue::Pv, 1});
    const size_t makers = sankey.add({"Electrolyzers", Hue::Electrolyzer, 1});
    const size_t buildings = sankey.add({"Buildings", Hue::Load, 4});
    const size_t gas = sankey.add({"Hydrogen", Hue::Hydrogen, 2});
    const size_t cars = sankey.add({"Fuel cells", Hue::FuelCell, 3});
    sankey.link(solar, direct, total.pvKw - total.electrolyzerKw, Hue::Pv);
    sankey.link(direct, buildings, total.pvKw - total.electrolyzerKw, Hue::Pv);
    sankey.link(solar, makers, total.electrolyzerKw, Hue::Pv);
    sankey.link(wind, makers, total.windKw, Hue::Wind);
    sankey.link(makers, gas, hydrogenKwhPerKg * (total.solarKg + total.windKg), Hue::Hydrogen);
    sankey.link(makers, sankey.add({"Losses", Hue::Muted, 2}),
                total.electrolyzerKw + total.windKw - hydrogenKwhPerKg * (total.solarKg + total.windKg), Hue::Muted);
    sankey.link(sankey.add({"From store or bought", Hue::Hydrogen, 1}), gas,
                hydrogenKwhPerKg * (total.boughtKg + std::max(-gainKg, 0.0)), Hue::Hydrogen);
    sankey.link(gas, cars, hydrogenKwhPerKg * total.burntKg, Hue::FuelCell);
    sankey.link(cars, buildings, total.fuelCellKw, Hue::FuelCell);
    sankey.link(cars, sankey.add({"Heat", Hue::Muted, 4}), hydrogenKwhPerKg * total.burntKg - total.fuelCellKw,
                Hue::Muted);
    sankey.link(gas, sankey.add({"Driving", Hue::Driving, 3, amount(total.tripKg + total.othersKg, "kg")}),
                hydrogenKwhPerKg * (total.tripKg + total.othersKg), Hue::Driving);
    sankey.link(gas, sankey.add({"Into store", Hue::Hydrogen, 3, amount(gainKg, "kg")}), hydrogenKwhPerKg * gainKg,
                Hue::Hydrogen);
    return sankey;
}

Plot hydrogenByMonth(const Excerpt& run) {
    const auto tonnes = [&](const char* column, double sign) { return scaled(run.values(column), sign / 1000); };
    return sumsOverTime(run, "t",
                        {{"From wind", Hue::Wind, tonnes("wind_kg", 1)},
                         {"From solar", Hue::Pv, tonnes("solar_kg", 1)},
                         {"Bought", Hue::Alarm, tonnes("bought_kg", 1)},
                         {"Generating", Hue::FuelCell, tonnes("burnt_kg", -1)},
                         {"Cars", Hue::Driving, tonnes("trip_kg", -1)},
                         {"Other vehicles", Hue::Load, tonnes("other_vehicles_kg", -1)}});
}

Plot trucked(const Excerpt& run) {
    return sumsOverTime(run, "t",
                        {{"From the cavern", Hue::Hydrogen, scaled(run.values("from_cavern_kg"), 1e-3)},
                         {"To the cavern (−)", Hue::Pv, scaled(run.values("to_cavern_kg"), -1e-3)}});
}

/// Summer is April to September, as in the paper.
Plot carsByHour(const Excerpt& run, bool summer) {
    std::vector<std::vector<double>> byHour(24);
    const auto cars = run.result().steps["cars_generating"];
    for (size_t k = 0; k < cars.size(); ++k) {
        const ClockTime time = run.axis().clockAt(k);
        if ((monthOf(time) >= 3 && monthOf(time) <= 8) == summer) {
            byHour[static_cast<size_t>(hourOf(time))].push_back(cars[k]);
        }
    }
    BoxPlot plot{.unit = "", .categoryLabel = "Hour of the day", .hue = Hue::FuelCell};
    for (const std::vector<double>& values : byHour) {
        plot.categories.push_back(std::to_string(plot.boxes.size()));
        plot.boxes.push_back(boxOf(values));
    }
    return plot;
}

Plot costTable(const Excerpt& run) {
    DataTable table{{"Subsystem", "Capital", "Upkeep", "Total"}};
    std::array<double, 3> totals{};
    const auto addRow = [&](const std::string& name, const std::array<double, 3>& eur) {
        table.rows.push_back({{name}, numberCell(eur[0] / 1000), numberCell(eur[1] / 1000), numberCell(eur[2] / 1000)});
    };
    for (const Subsystem& part : subsystemsOf(run.result())) {
        const std::array eur{part.capitalEur(), part.upkeepEur(), part.totalEur()};
        std::ranges::transform(totals, eur, totals.begin(), std::plus());
        addRow(part.name, eur);
    }
    addRow("All", totals);
    return table;
}

Plot costBars(const Excerpt& run) {
    BarPlot plot{.unit = "k€ a year",
                 .series = {{"Capital", Hue::Load}, {"Upkeep and running", Hue::Muted}},
                 .horizontal = true};
    for (const Subsystem& part : subsystemsOf(run.result())) {
        plot.categories.push_back(part.name);
        plot.series[0].values.push_back(part.capitalEur() / 1000);
        plot.series[1].values.push_back(part.upkeepEur() / 1000);
    }
    return plot;
}

Plot equipment(const Excerpt& run) {
    DataTable table = equipmentTable(run.scenario(), {});
    for (const Subsystem& part : subsystemsOf(run.result())) {
        table.rows.push_back({{part.name}});
        std::ranges::move(equipmentTable(run.scenario(), part.equipment).rows, std::back_inserter(table.rows));
    }
    return table;
}

bool followsEachCar(const Scenario& scenario) {
    return scenario.count("fleet.cars") > 0 && scenario.choice<Dispatch>("city.dispatch") != Dispatch::Balance;
}

}  // namespace

std::vector<View> cityViews() {
    constexpr auto half = View::Width::Half;
    constexpr auto full = View::Width::Full;
    std::vector<View> views{{"hydrogen", "Operation", "Hydrogen in store", stores, full},
                            {"power", "Operation", "Power", power, full},
                            {"cars", "Operation", "Cars generating", carsGenerating, full},
                            {"sankey", "Energy", "Electricity and hydrogen flows", flows, full},
                            {"hydrogen-balance", "Energy", "Hydrogen made and used", hydrogenByMonth},
                            {"trucked", "Energy", "Hydrogen trucked", trucked},
                            {"cars-winter", "Cars", "Cars needed, October to March",
                             [](const Excerpt& run) { return carsByHour(run, false); }, half, nullptr, true},
                            {"cars-summer", "Cars", "Cars needed, April to September",
                             [](const Excerpt& run) { return carsByHour(run, true); }, half, nullptr, true}};
    std::ranges::copy(driverViews(followsEachCar), std::back_inserter(views));
    views.insert(views.end(), {{"cost-table", "Costs", "Cost by subsystem (k€ a year)", costTable, half, nullptr, true},
                               {"annual-cost", "Costs", "Annual cost", costBars, half, nullptr, true},
                               {"equipment", "Costs", "Equipment", equipment, full, nullptr, true}});
    return views;
}

Diagram cityDiagram(const Scenario& scenario, const Result* result, size_t step) {
    enum Place : size_t { Solar, Buildings, Cavern, Wind, Maker, Station, Cars };
    Diagram diagram{
        .nodes = {{"pv", "pv", "Solar", amount(scenario.number("pv.peak_kw"), "kW"), Hue::Pv, true,
                   scenario.number("pv.peak_kw") > 0, 0.0},
                  {"households", "households", "Buildings", grouped(scenario.number("households.count")) + " homes",
                   Hue::Load, true, true, 0.0},
                  {"cavern", "cavern", "Cavern", "sized to fit", Hue::Hydrogen},
                  {"wind", "wind", "Wind farm", "sized to fit", Hue::Wind},
                  {"electrolyzer", "electrolyzer", "Electrolyzer", "sized to fit", Hue::Electrolyzer, false, true, 0.0},
                  {"station", "trucks", "Station", "sized to fit", Hue::Hydrogen, false},
                  {"fleet", "fleet", "Cars", grouped(scenario.number("fleet.cars")), Hue::FuelCell, false,
                   scenario.number("fleet.cars") > 0, 0.0}},
        .pipes = {{Wind, Cavern}, {Cavern, Station}, {Maker, Station}, {Station, Cars}}};
    if (result == nullptr) {
        return diagram;
    }
    const CityStep now = result->steps.rows<CityStep>({step, step + 1}).front();
    diagram.nodes[Wind].size = amount(now.windSizeKw, "kW");
    diagram.nodes[Cavern].size = amount(now.cavernSizeKg, "kg");
    diagram.nodes[Station].size = amount(now.stationSizeKg, "kg");
    diagram.nodes[Maker].size = amount(std::ranges::max(result->steps["electrolyzer_kw"]), "kW");
    for (const auto& [place, kw] : {std::pair(Solar, now.pvKw),
                                    {Buildings, now.unservedKw - now.loadKw},
                                    {Maker, -now.electrolyzerKw},
                                    {Cars, now.fuelCellKw}}) {
        diagram.nodes[place].intoLineKw = kw;
        diagram.nodes[place].reading = grouped(std::abs(kw) / 1000, 1) + " MW";
    }
    diagram.nodes[Wind].reading = grouped(now.windKw / 1000, 1) + " MW";
    for (const auto& [place, kg, sizeKg] :
         {std::tuple(Cavern, now.cavernKg, now.cavernSizeKg), std::tuple(Station, now.stationKg, now.stationSizeKg)}) {
        diagram.nodes[place].reading = grouped(kg / 1000, 1) + " t";
        diagram.nodes[place].fill = kg / std::max(sizeKg, tolerance::rounding);
    }
    const std::array pipedKg{now.windKg, now.fromCavernKg - now.toCavernKg, now.solarKg, now.dispensedKg};
    for (size_t i = 0; i < pipedKg.size(); ++i) {
        diagram.pipes[i].kw = hydrogenKwhPerKg * pipedKg[i];
    }
    std::ranges::transform(result->cars, std::back_inserter(diagram.cars),
                           [&](const CarHistory& car) { return car.at(step); });
    return diagram;
}

}  // namespace capp
