#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/devices/heating/heating.h"
#include "core/devices/heating/needs.h"
#include "core/devices/instances/instance.h"
#include "core/devices/instances/instances.h"
#include "core/devices/previews.h"
#include "core/results/plots.h"

namespace capp::internal {
namespace {

Plot heatSupplied(const Excerpt& run) {
    LinePlot plot = run.timePlot("kW");
    std::vector<double> low(run.steps().size());
    const auto stack = [&](const char* name, Hue hue, std::vector<double> kw) {
        if (anyNonZero(kw)) {
            Trace& trace = plot.traces.emplace_back(run.trace(name, hue, Stroke::Stacked, std::move(kw)));
            trace.low = low;
            std::ranges::transform(low, trace.y, low.begin(), std::plus());
        }
    };
    stack("Waste heat", Hue::Hydrogen, run.valuesOrZeros("recovered_heat_kw"));
    stack("Heat pumps", Hue::Pv, run.valuesOrZeros("heat_pump_heat_kw"));
    stack("Electric heaters", Hue::Electrolyzer, run.valuesOrZeros("heater_heat_kw"));
    stack("Gas boilers", Hue::Generator, run.valuesOrZeros("boiler_heat_kw"));
    stack("From rooms and stores", Hue::Battery, positivePart(scaled(run.valuesOrZeros("heat_stored_kw"), -1)));
    stack("Unserved", Hue::Alarm, run.valuesOrZeros("heat_unserved_kw"));
    std::vector<double> demandKw = run.valuesOrZeros("space_heat_kw");
    for (const char* column : {"hot_water_kw", "heat_network_loss_kw"}) {
        std::ranges::transform(demandKw, run.valuesOrZeros(column), demandKw.begin(), std::plus());
    }
    plot.traces.push_back(run.trace("Needed", Hue::Load, Stroke::Steps, demandKw));
    return plot;
}

Plot roomTemperature(const Excerpt& run) {
    LinePlot plot = run.timePlot("°C");
    plot.fromZero = false;
    for (const Device* each : instancesOf(heatingDevice(), run.scenario())) {
        const auto* group = dynamic_cast<const Instance*>(each);
        if (each->exists(run.scenario())) {
            plot.traces.push_back(run.trace(group != nullptr ? std::string(each->look().title) : "Rooms",
                                            group != nullptr ? hueNumber(plot.traces.size()) : Hue::Heat, Stroke::Level,
                                            run.valuesOrZeros(group != nullptr ? group->column("room_c") : "room_c")));
        }
    }
    const Scenario first = viewsOfEach(heatingDevice(), run.scenario()).front();
    plot.limits = {{"Thermostat", first.number("heating.room_c")}};
    return plot;
}

Plot heatHeld(const Excerpt& run) {
    LinePlot plot = run.timePlot("kWh");
    plot.traces = {run.trace("In the rooms", Hue::Heat, Stroke::Level, run.valuesOrZeros("rooms_kwh"))};
    if (std::vector<double> kwh = run.valuesOrZeros("heat_store_kwh"); anyNonZero(kwh)) {
        plot.traces.push_back(run.trace("In the heat stores", Hue::Battery, Stroke::Level, std::move(kwh)));
    }
    return plot;
}

bool storesHeat(const Scenario& scenario) {
    return std::ranges::any_of(viewsOfEach(heatingDevice(), scenario),
                               [](const Scenario& group) { return group.text("heating.control") == "planned"; });
}

Chart oneHomeChart(const Scenario& sized, double peakKw, double coldPeakKw) {
    const double homes = sized.number("heating.homes");
    const double factor = (1 + networkLossShare(sized)) / homes;
    BarPlot plot{.unit = "kW", .categories = {"Sources", "Peak", "Cold spell"}, .horizontal = true};
    double allKw = 0;
    for (const auto& [key, name, hue] : {std::tuple("heating.heat_pump_kw", "Heat pump", Hue::Pv),
                                         {"heating.heater_kw", "Heater", Hue::Electrolyzer},
                                         {"heating.boiler_kw", "Boiler", Hue::Generator}}) {
        if (const double kw = sized.number(key) / homes; kw > 0) {
            plot.series.push_back({name, hue, {kw, 0, 0}});
            allKw += kw;
        }
    }
    plot.series.push_back({"Needed", Hue::Load, {0, factor * peakKw, factor * coldPeakKw}});
    const double storeKwh = sized.number("heating.store_kwh") / homes;
    return {
        "home",
        fmt::format("For one home: {}{}", amount(allKw, "kW"), storeKwh > 0 ? " and " + amount(storeKwh, "kWh") : ""),
        "", plot};
}

std::vector<Chart> heatPreview(const Scenario& scenario) {
    if (!heatingDevice().exists(scenario)) {
        return {};
    }
    InputBuilder builder(scenario);
    Inputs inputs;
    heatingDevice().prepare(builder, inputs);
    const GroupNeeds needs = needsOf(builder);
    std::vector<double> kw;
    std::ranges::transform(std::span(needs.run.steps).first(builder.run().count), std::back_inserter(kw),
                           [](const HeatNeed& each) { return each.spaceKw + each.waterKw; });
    Chart year = yieldChart(builder, kw, "Heat", Hue::Heat);
    year.subtitle =
        amount(builder.run().stepHours() * sum(kw) / scenario.number("heating.homes"), "kWh") + " of heat for one home";
    return {
        oneHomeChart(withValues(scenario, builder.provenance().workedOut), std::ranges::max(kw), needs.coldSpellPeakKw),
        year, meanDayChart("A typical day", "kW", builder.run(), kw, Hue::Heat)};
}

}  // namespace

std::vector<View> HeatingDevice::views() const {
    constexpr auto full = View::Width::Full;
    return {{"heat", "Heat", "Heat supplied", heatSupplied, full, isHeated},
            {"rooms", "Heat", "Room temperature", roomTemperature, full, isHeated},
            {"heat-stores", "Heat", "Heat stored ahead", heatHeld, full, storesHeat}};
}

std::vector<Page> HeatingDevice::pages() const {
    return {{look().id, look().title, heatPreview}};
}

}  // namespace capp::internal
