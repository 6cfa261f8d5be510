#include "core/neighbourhood/previews.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/neighbourhood/economics.h"
#include "core/profiles/input_builder.h"
#include "core/site/neighbourhood.h"

namespace capp {
namespace {

using Charts = std::vector<Chart>;

/// A series without the steps that only the last horizon needs.
std::vector<double> ofRun(std::vector<double> values, const TimeAxis& axis) {
    values.resize(axis.count);
    return values;
}

std::string originOf(const InputBuilder& inputs) {
    return inputs.provenance().sources.empty() ? "" : inputs.provenance().sources.front().origin;
}

Chart yield(const Scenario& scenario, const InputBuilder& inputs, const std::vector<double>& kw, const char* name,
            Hue hue) {
    Result series{scenario, scenario.timeAxis(), {}};
    series.steps.addColumn(name, scaled(kw, series.axis.stepHours()));
    const double totalKwh = sum(series.steps[name]);
    const bool inMwh = totalKwh >= 1e4;
    const std::string length =
        std::abs(series.years() - 1) < 0.01 ? "a year" : "in " + counted(scenario.number("time.days"), "day");
    return {"yield", fmt::format("{} {}", inMwh ? readable(totalKwh / 1000) + " MWh" : amount(totalKwh, "kWh"), length),
            originOf(inputs),
            sumsOverTime(Excerpt(series, {}), inMwh ? "MWh" : "kWh",
                         {{name, hue, scaled(kw, series.axis.stepHours() / (inMwh ? 1000 : 1))}})};
}

Chart meanDay(const char* title, const char* unit, const TimeAxis& axis, const std::vector<double>& values, Hue hue) {
    LinePlot plot = dayPlot(unit);
    plot.traces = {{title, hue, Stroke::Filled, meanByHour(axis, 0, values)}};
    return {"day", title, "", plot};
}

Charts site(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    const Weather& weather = inputs.weather();
    Charts charts;
    for (const auto& [series, title, unit, hue] : {std::tuple(&weather.windSpeed, "Mean wind speed", "m/s", Hue::Wind),
                                                   std::tuple(&weather.ghi, "Mean irradiance", "W/m²", Hue::Pv)}) {
        if (*series) {
            BarPlot plot{.unit = unit, .series = {{title, hue, monthlyMeans(**series)}}};
            for (int month = 1; month <= 12; ++month) {
                plot.categories.push_back(formatClock(*calendarDay(2001, month, 1), "%b"));
            }
            charts.push_back({"weather", title, charts.empty() ? originOf(inputs) : "", plot});
        }
    }
    return charts;
}

Charts households(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    const auto kw = ofRun(inputs.loadKw(), scenario.timeAxis());
    return {yield(scenario, inputs, kw, "Demand", Hue::Load),
            meanDay("A typical day", "kW", scenario.timeAxis(), kw, Hue::Load)};
}

Charts pv(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    const auto kw = ofRun(inputs.pvKw(), scenario.timeAxis());
    return {yield(scenario, inputs, kw, "Solar", Hue::Pv),
            meanDay("A typical day", "kW", scenario.timeAxis(), kw, Hue::Pv)};
}

Charts wind(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    Charts charts{yield(scenario, inputs, ofRun(inputs.windKw(), scenario.timeAxis()), "Wind", Hue::Wind)};
    if (!scenario.isSet("series.wind")) {
        const WindFarm farm = inputs.windFarm();
        Trace curve{.name = "Power", .hue = Hue::Wind, .dx = 0.1};
        for (size_t i = 0; i <= 300; ++i) {
            curve.y.push_back(farm.powerKw(curve.xAt(i)));
        }
        charts.push_back(
            {"curve", "Power curve", "", LinePlot{.unit = "kW", .xLabel = "Wind at the hub (m/s)", .traces = {curve}}});
    }
    return charts;
}

Charts grid(const Scenario& scenario) {
    InputBuilder inputs(scenario);
    const TimeAxis axis = scenario.timeAxis();
    LinePlot plot = dayPlot("€/kWh");
    plot.traces = {
        {"Import", Hue::Grid, Stroke::Steps, meanByHour(axis, 0, ofRun(inputs.price("import_price"), axis))},
        {"Export", Hue::Wind, Stroke::Steps, meanByHour(axis, 0, ofRun(inputs.price("export_price"), axis))}};
    return {{"prices", "Mean prices", "", plot}};
}

Charts fleet(const Scenario& scenario) {
    const TimeAxis axis = scenario.timeAxis();
    InputBuilder inputs(scenario);
    const FleetSchedule schedule = inputs.schedule();
    const std::vector<Car> cars = neighbourhoodOf(scenario).cars;
    FleetOutlook outlook(schedule, cars, 1);
    std::vector<double> parked;
    for (; parked.size() < axis.count; outlook.advance()) {
        parked.push_back(static_cast<double>(std::ranges::count(outlook.at(0), true, &CarOutlook::parked)));
    }
    Chart chart = meanDay("Cars at home", "", axis, parked, Hue::FuelCell);
    chart.subtitle = originOf(inputs);
    return {chart};
}

Charts electrolyzer(const Scenario& scenario) {
    const Electrolyzer spec = neighbourhoodOf(scenario).electrolyzer;
    const double perKw = 24 * spec.kgPerKwh;
    const Trace line{"Hydrogen",
                     Hue::Electrolyzer,
                     Stroke::Line,
                     {0, 0, perKw * spec.minKw, perKw * spec.maxKw},
                     {0, spec.minKw, spec.minKw, spec.maxKw}};
    return {{"yield", fmt::format("Up to {} a day", amount(perKw * spec.maxKw, "kg")), "",
             LinePlot{.unit = "kg/day", .xLabel = "Power (kW)", .traces = {line}}}};
}

/// A store's size means most as the time for which it could supply the homes alone.
Chart lasting(const Scenario& scenario, double kwh, const char* store, Hue hue) {
    const auto kw = ofRun(InputBuilder(scenario).loadKw(), scenario.timeAxis());
    const double hours = kwh / std::max(mean(kw), tolerance::rounding);
    const std::string title =
        mean(kw) <= 0 ? store
                      : "Supplies the homes for " + (hours < 48 ? counted(hours, "hour") : counted(hours / 24, "day"));
    return {"store", title, "",
            BarPlot{.unit = "kWh",
                    .categories = {store, "A day's use"},
                    .series = {{"Electricity", hue, {kwh, 24 * mean(kw)}}},
                    .horizontal = true}};
}

Charts tank(const Scenario& scenario) {
    const double kgPerKwh = mean(scenario.list("fleet.kg_per_kwh", std::max<size_t>(scenario.count("fleet.cars"), 1)));
    return {lasting(scenario,
                    (scenario.number("tank.max_kg") - scenario.number("tank.min_kg")) / std::max(kgPerKwh, 1e-3),
                    "A full tank", Hue::Hydrogen)};
}

Charts battery(const Scenario& scenario) {
    const Battery spec = neighbourhoodOf(scenario).battery;
    return {lasting(scenario, spec.capacityKwh * spec.efficiency, "A full battery", Hue::Battery)};
}

Charts costs(const Scenario& scenario) {
    BarPlot plot{.unit = "k€", .series = {{"Capital", Hue::Load}}, .horizontal = true};
    for (const Equipment& item : equipmentOf(scenario, 0)) {
        if (item.size > 0) {
            plot.categories.emplace_back(parameter("cost." + item.id + "_eur").label);
            plot.series[0].values.push_back(item.capitalEur / 1000);
        }
    }
    return {{"capital", amount(1000 * sum(plot.series[0].values), "€") + " to build",
             "Point at a price to see its source.", plot}};
}

Charts control(const Scenario& scenario) {
    std::vector<double> errors = InputBuilder(scenario).forecastErrorKw();
    errors.resize(std::min<size_t>(errors.size(), 48));
    const double bound = scenario.number("control.forecast_error_kw");
    return {{"errors", "The first forecast errors", "",
             LinePlot{.unit = "kW",
                      .xLabel = "Step",
                      .traces = {{"Error", Hue::Load, Stroke::Filled, errors}},
                      .limits = {{"Bound", bound}, {"", -bound}}}}};
}

}  // namespace

std::vector<Page> neighbourhoodPages() {
    return {{"wind", "Wind", wind},
            {"pv", "Solar", pv},
            {"households", "Homes", households},
            {"grid", "Grid", grid},
            {"battery", "Battery", battery},
            {"electrolyzer", "Electrolyzer", electrolyzer},
            {"tank", "Tank", tank},
            {"fleet", "Cars", fleet},
            {"site", "Site", site},
            {"control", "Control", control},
            {"contracts", "Contracts"},
            {"costs", "Costs", costs}};
}

}  // namespace capp
