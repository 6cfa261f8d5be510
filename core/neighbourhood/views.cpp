#include "core/neighbourhood/views.h"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/neighbourhood/balances.h"
#include "core/neighbourhood/economics.h"
#include "core/neighbourhood/party_views.h"
#include "core/neighbourhood/value_views.h"

namespace capp {
namespace {

using FlowRole = Flow::Role;

std::vector<double> inView(const Flow& flow, const Excerpt& run) {
    return flow.over(run.result().steps, run.steps());
}

/// The flows of electricity of the devices that the scenario has.
std::vector<Flow> presentFlows(const Scenario& scenario) {
    std::vector<Flow> flows = flowsOn(Bus::Electricity);
    std::erase_if(flows,
                  [&](const Flow& flow) { return !internal::hasAny(*internal::deviceCalled(flow.device), scenario); });
    return flows;
}

std::vector<Flow> hydrogenConversions(const Scenario& scenario) {
    std::vector<Flow> flows = presentFlows(scenario);
    std::erase_if(flows, [](const Flow& flow) {
        return flow.role != FlowRole::Conversion || internal::isFurther(flow.otherBus.value_or(flow.bus));
    });
    return flows;
}

Plot conversion(const Excerpt& run) {
    const Scenario& scenario = run.scenario();
    std::vector<Flow> flows = hydrogenConversions(scenario);
    std::stable_partition(flows.begin(), flows.end(), [](const Flow& flow) { return flow.supplies; });
    LinePlot plot = run.timePlot("kW");
    for (const Flow& flow : flows) {
        plot.traces.push_back(run.trace(std::string(flow.label) + (flow.supplies ? "" : " (−)"), flow.hue,
                                        Stroke::Filled, scaled(inView(flow, run), flow.supplies ? 1 : -1)));
    }
    if (const double kw = scenario.number("electrolyzer.max_kw"); kw > 0) {
        plot.limits.push_back({"Electrolyzer limit", -kw});
    }
    return plot;
}

/// Uses hang below zero, but keep their positive values. The order is the same in every run.
Plot dispatch(const Excerpt& run) {
    std::vector<Flow> flows = flowsOn(Bus::Electricity);
    std::stable_sort(flows.begin(), flows.end(), [](const Flow& a, const Flow& b) {
        const auto rank = [](const Flow& flow) {
            return flow.role == FlowRole::Renewable || flow.role == FlowRole::Demand ? 0
                   : flow.role == FlowRole::Outside                                  ? 2
                                                                                     : 1;
        };
        return std::pair(!a.supplies, rank(a)) < std::pair(!b.supplies, rank(b));
    });
    flows.push_back({.label = "Unserved", .hue = Hue::Alarm, .column = "unserved_kw"});
    flows.push_back({.label = "Curtailed", .supplies = false, .column = "curtailed_kw"});
    LinePlot plot = run.timePlot("kW");
    std::vector<double> above(run.steps().size());
    std::vector<double> below(run.steps().size());
    for (const Flow& flow : flows) {
        Trace trace = run.trace(std::string(flow.label), flow.column == "grid_kw" ? Hue::Grid : flow.hue,
                                Stroke::Stacked, inView(flow, run));
        if (!anyNonZero(trace.y)) {
            continue;
        }
        if (flow.supplies) {
            trace.low = above;
            std::ranges::transform(above, trace.y, above.begin(), std::plus());
        } else {
            std::ranges::transform(below, trace.y, below.begin(), std::minus());
            trace.low = below;
        }
        plot.traces.push_back(std::move(trace));
    }
    return plot;
}

Plot prices(const Excerpt& run) {
    LinePlot plot = run.timePlot("€/kWh");
    plot.traces = {run.trace("Import", Hue::Grid, Stroke::Steps, run.values("import_price")),
                   run.trace("Export", Hue::Pv, Stroke::Steps, run.values("export_price"))};
    if (plot.traces.front().y == plot.traces.back().y) {
        plot.traces.pop_back();
        plot.traces.front().name = "Import and export";
    }
    return plot;
}

/// Of each store's rated size.
Plot levels(const Excerpt& run) {
    const Scenario scenario = run.result().asRun();
    LinePlot plot = run.timePlot("% full");
    for (const Device* device : internal::devicesByPlace(scenario)) {
        if (const std::optional<Store> store = device->store(scenario); store && store->size > 0) {
            plot.traces.push_back(run.trace(capitalised(std::string(store->noun)), device->look().hue, Stroke::Level,
                                            scaled(run.values(store->column), 100 / store->size)));
        }
    }
    return plot;
}

bool hasStores(const Scenario& scenario) {
    return std::ranges::any_of(internal::devicesOf(scenario), [&](const Device* device) {
        return device->store(scenario) && device->exists(scenario);
    });
}

Plot sankeyOf(const Excerpt& run) {
    return internal::sankeyOf(run, internal::allBuses());
}

Plot balance(const Excerpt& run) {
    const bool isLong = static_cast<double>(run.inView().size()) * run.axis().stepHours() > 62 * 24;
    const double factor = run.axis().stepHours() / (isLong ? 1000 : 1);
    std::vector<BarSeries> series;
    std::map<std::string_view, size_t> stores;
    for (const Flow& flow : flowsOn(Bus::Electricity)) {
        const std::vector<double> values = scaled(inView(flow, run), flow.supplies ? factor : -factor);
        if (flow.role != FlowRole::Storage) {
            series.push_back({std::string(flow.label), flow.hue, values});
        } else if (const auto [store, isNew] = stores.try_emplace(flow.column, series.size()); isNew) {
            series.push_back({std::string(flow.label) + ", net", flow.hue, values});
        } else {
            std::ranges::transform(series[store->second].values, values, series[store->second].values.begin(),
                                   std::plus());
        }
    }
    series.push_back({"Curtailed", Hue::Muted, scaled(run.values("curtailed_kw"), -factor)});
    series.push_back({"Unserved", Hue::Alarm, scaled(run.values("unserved_kw"), factor)});
    return sumsOverTime(run, isLong ? "MWh" : "kWh", series);
}

Plot energyTable(const Excerpt& run) {
    Figures figures;
    for (const internal::BusBalance& balance : internal::balancesOf(run)) {
        for (const bool supplies : {true, false}) {
            for (const auto& [label, value] : supplies ? balance.supplied : balance.used) {
                figures.push_back({"", fmt::format("{} {}", balance.carrier.name, supplies ? "supplied" : "used"),
                                   label, std::string(balance.carrier.unit), value});
            }
        }
    }
    return figureTable(figures);
}

Plot duration(const Excerpt& run) {
    std::vector<Trace> traces;
    if (run.scenario().flag("grid.connected")) {
        traces.push_back({"Grid", Hue::Grid, Stroke::Line, run.values("grid_kw")});
    }
    traces.push_back({"Demand less wind and solar", Hue::Muted, Stroke::Line, residualKwOf(run)});
    for (const Flow& flow : presentFlows(run.scenario())) {
        if (flow.role == FlowRole::Conversion || (flow.role == FlowRole::Outside && flow.column != "grid_kw")) {
            traces.push_back({std::string(flow.label), flow.hue, Stroke::Line, inView(flow, run)});
        }
    }
    LinePlot plot = durationCurves(run, "kW", traces);
    plot.limits = gridLimitsOf(run.scenario());
    return plot;
}

}  // namespace

std::vector<View> neighbourhoodViews() {
    constexpr auto full = View::Width::Full;
    std::vector<View> views{{"fuel-cells", "Operation", "Fuel cells and electrolyzer", conversion, full,
                             [](const Scenario& scenario) { return !hydrogenConversions(scenario).empty(); }},
                            {"dispatch", "Dispatch", "Supply above zero, use below", dispatch, full},
                            {"prices", "Dispatch", "Price before the tariff", prices, full,
                             [](const Scenario& scenario) { return scenario.flag("grid.connected"); }},
                            {"levels", "Dispatch", "Stores", levels, full, hasStores},
                            {"sankey", "Energy", "Energy flows", sankeyOf, full},
                            {"balance", "Energy", "Electricity supplied and used", balance},
                            {"energy-table", "Energy", "Energy table", energyTable},
                            {"duration", "Energy", "Duration curves", duration}};
    std::ranges::move(costViews(), std::back_inserter(views));
    std::ranges::move(internal::partyViews(), std::back_inserter(views));
    for (const Device* device : devicesByPlace()) {
        std::ranges::move(device->views(), std::back_inserter(views));
    }
    std::ranges::move(valueViews(), std::back_inserter(views));
    // The three that the tool is known by come first, and then the tabs in order.
    const auto place = [](const View& view) {
        constexpr std::array<std::string_view, 2> first{"hydrogen", "grid"};
        constexpr std::array<std::string_view, 6> tabs{"Operation", "Dispatch", "Heat", "Energy", "Cars", "Costs"};
        return std::pair(std::ranges::find(tabs, view.tab) - tabs.begin(),
                         std::ranges::find(first, view.id) - first.begin());
    };
    std::stable_sort(views.begin(), views.end(), [&](const View& a, const View& b) { return place(a) < place(b); });
    return views;
}

}  // namespace capp
