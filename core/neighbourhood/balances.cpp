#include "core/neighbourhood/balances.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/common/text.h"
#include "core/devices/devices.h"

namespace capp::internal {
namespace {

using Totals = std::vector<std::pair<Flow, double>>;

/// The devices' flows, and then what closes the balance.
Totals totalsOn(Bus bus, const Excerpt& run) {
    std::vector<Flow> flows = flowsOn(bus);
    if (bus == Bus::Electricity) {
        flows.push_back({.label = "Unserved", .hue = Hue::Alarm, .column = "unserved_kw"});
        flows.push_back({.label = "Curtailed", .supplies = false, .column = "curtailed_kw"});
    }
    Totals totals;
    double gain = 0;
    for (const Flow& flow : flows) {
        gain += (flow.supplies ? 1 : -1) *
                totals.emplace_back(flow, flow.total(run.result().steps, run.axis().stepHours(), run.steps())).second;
    }
    // A bus of amounts is a store itself.
    if (!carrierOf(bus).isRate) {
        totals.emplace_back(Flow{.label = gain > 0 ? "Into store" : "From store",
                                 .hue = carrierOf(bus).hue,
                                 .bus = bus,
                                 .supplies = gain < 0,
                                 .column = {}},
                            std::abs(gain));
    }
    return totals;
}

/// Gives the node and the intake of each device that converts electricity.
std::map<std::string_view, std::pair<size_t, double>> addElectricity(Sankey& sankey, const Excerpt& run, bool isShown) {
    const size_t line = sankey.add({"Electricity", Hue::Muted, 1});
    Totals totals = totalsOn(Bus::Electricity, run);
    std::stable_partition(totals.begin(), totals.end(),
                          [](const auto& each) { return each.first.role != Flow::Role::Conversion; });
    const double unservedKwh = run.axis().stepHours() * run.result().steps.total("unserved_kw", run.steps());
    std::map<std::string_view, std::pair<size_t, double>> makers;
    for (const auto& [flow, kwh] : totals) {
        const size_t node = sankey.add({std::string(flow.label), flow.hue, flow.supplies ? 0U : 2U});
        if (isShown && flow.column != "unserved_kw") {  // the picture has what is served
            sankey.link(flow.supplies ? node : line, flow.supplies ? line : node,
                        kwh - (flow.column == "load_kw" ? unservedKwh : 0), flow.hue);
        }
        if (!flow.supplies && flow.role == Flow::Role::Conversion) {
            makers[flow.device] = {node, kwh};
        }
    }
    return makers;
}

}  // namespace

std::vector<BusBalance> balancesOf(const Excerpt& run) {
    std::vector<BusBalance> all;
    for (const Bus bus : allBuses()) {
        BusBalance balance{carrierOf(bus)};
        for (const auto& [flow, total] : totalsOn(bus, run)) {
            if (total > tolerance::slight) {
                (flow.supplies ? balance.supplied : balance.used).emplace_back(flow.label, total);
            }
        }
        if (!balance.supplied.empty() || !balance.used.empty()) {
            all.push_back(std::move(balance));
        }
    }
    return all;
}

Sankey sankeyOf(const Excerpt& run, const std::vector<Bus>& buses) {
    Sankey sankey{"kWh"};
    const auto makers = addElectricity(sankey, run, std::ranges::count(buses, Bus::Electricity) > 0);
    const size_t losses = sankey.add({"Losses", Hue::Muted, 3});
    for (const Bus bus : buses) {
        if (bus == Bus::Electricity) {
            continue;
        }
        const Carrier& carrier = carrierOf(bus);
        const size_t pipe = sankey.add({std::string(carrier.name), carrier.hue, 3});
        for (const auto& [flow, total] : totalsOn(bus, run)) {
            const double kwh = carrier.kwhPerUnit * total;
            if (const auto maker = makers.find(flow.device); flow.supplies && flow.otherBus && maker != makers.end()) {
                sankey.link(maker->second.first, losses, maker->second.second - kwh, Hue::Muted);
                sankey.link(maker->second.first, pipe, kwh, flow.hue);
                continue;
            }
            const size_t node =
                sankey.add({flow.otherBus && !flow.supplies ? "To " + lowered(flow.label) : std::string(flow.label),
                            flow.hue, flow.supplies ? 2U : 4U, amount(total, carrier.unit)});
            sankey.link(flow.supplies ? node : pipe, flow.supplies ? pipe : node, kwh, flow.hue);
        }
    }
    return sankey;
}

}  // namespace capp::internal
