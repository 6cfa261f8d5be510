#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/battery/battery.h"
#include "core/devices/instances/instances.h"
#include "core/devices/previews.h"
#include "core/results/plots.h"

namespace capp {
namespace {

Plot batteryCharge(const Excerpt& run) {
    LinePlot plot = run.timePlot("kWh");
    plot.traces = {run.trace("Energy in the battery", Hue::Battery, Stroke::Level, run.values("battery_kwh"))};
    Battery spec;
    bool ages = false;
    for (const Scenario& each : internal::viewsOfEach(batteryDevice(), run.scenario())) {
        const Battery own = neighbourhoodOf(each).battery;
        spec.capacityKwh += own.capacityKwh;
        spec.reserveKwh += own.reserveKwh;
        ages = ages || each.number("battery.ageing_percent") > 0;
    }
    plot.limits = {{ages ? "Mean capacity as it ages" : "Capacity", spec.capacityKwh}};
    if (spec.reserveKwh > 0) {
        plot.limits.push_back({"Reserve", spec.reserveKwh});
    }
    return plot;
}

std::vector<Chart> batteryPreview(const Scenario& scenario) {
    const Battery spec = neighbourhoodOf(scenario).battery;
    return {lastingChart(scenario, spec.capacityKwh * spec.efficiency, "A full battery", Hue::Battery)};
}

}  // namespace

std::vector<Flow> BatteryDevice::flows() const {
    return {{.label = "Battery", .hue = Hue::Battery, .role = Flow::Role::Storage, .column = "battery_kw"},
            {.label = "Into the battery",
             .hue = Hue::Battery,
             .role = Flow::Role::Storage,
             .supplies = false,
             .column = "battery_kw",
             .sign = -1,
             .noun = "the battery"}};
}

std::optional<Store> BatteryDevice::store(const Scenario& scenario) const {
    return Store{.view = "battery",
                 .noun = "battery",
                 .column = "battery_kwh",
                 .unit = "kWh",
                 .size = scenario.number("battery.capacity_kwh")};
}

std::vector<Purchase> BatteryDevice::purchases(const Scenario& scenario, const RunningHours& /*hours*/) const {
    return {{.id = "battery", .size = scenario.number("battery.capacity_kwh"), .existing = isExisting(scenario)},
            {.id = "inverter",
             .size = exists(scenario) ? scenario.number("battery.max_kw") : 0,
             .existing = isExisting(scenario)}};
}

Account BatteryDevice::account(const Run& run) const {
    return {.lines = {internal::pricedLine({"Battery wear", Hue::Battery}, run.scenario(), "battery.cost_eur_per_kwh",
                                           scaled(positivePart(run.values("battery_kw")), run.stepHours()), "kWh")},
            .stockEur =
                run.stockPrices().eurPerKwh * std::max(run.site().battery.initialKwh - run.last("battery_kwh"), 0.0)};
}

std::optional<internal::Backup> BatteryDevice::backup(const Run& run) const {
    const Battery& spec = run.site().battery;
    if (!spec.exists()) {
        return {};
    }
    return internal::Backup{.kw = std::vector(run.size(), spec.maxKw),
                            .kwh = scaled(run.values("battery_kwh"), spec.efficiency),
                            .fullKwh = spec.efficiency * spec.capacityKwh,
                            .efficiency = spec.efficiency * spec.efficiency,
                            .keptKwh = spec.efficiency * spec.reserveKwh};
}

std::vector<Finding> BatteryDevice::findings(const Run& run) const {
    const Battery& spec = run.site().battery;
    const double days = run.stepHours() * static_cast<double>(run.size()) / 24;
    const double cycles = run.kwh("battery_kw") / std::max(spec.capacityKwh, tolerance::rounding);
    if (!spec.exists() || cycles >= days / 10) {
        return {};
    }
    return {run.finding(Finding::Tone::Note,
                        fmt::format("The battery costs {} a year and is hardly used: {} in {}.",
                                    amount(annualEur(run), "€"), counted(cycles, "full cycle"), counted(days, "day")),
                        run.each([](const Moment& at) { return std::abs(at.step.batteryKw); }))};
}

std::string BatteryDevice::limitOnSupply(const Moment& moment) const {
    const Battery& spec = moment.site.battery;
    return !spec.exists()                               ? ""
           : moment.step.batteryKwh < tolerance::slight ? "the battery is empty"
           : moment.step.gridUp > 0 && moment.step.batteryKwh < spec.reserveKwh + tolerance::slight
               ? "the battery keeps its reserve for outages"
           : moment.step.batteryKw > spec.maxKw - tolerance::slight ? "the battery gives all its power"
                                                                    : "";
}

std::string BatteryDevice::limitOnUse(const Moment& moment) const {
    const Battery& spec = moment.site.battery;
    return !spec.exists()                                            ? ""
           : moment.step.batteryKwh > 0.99 * spec.capacityKwh        ? "the battery is full"
           : -moment.step.batteryKw > spec.maxKw - tolerance::slight ? "the battery charges at full power"
                                                                     : "";
}

std::vector<Suggestion> BatteryDevice::suggestions(const Scenario& scenario, const FigureValues& figures) const {
    const Size size = sizes(scenario).front();
    if (!exists(scenario)) {
        constexpr double usualHours = 3;
        const double meanKw = figures.at("load_kwh") / scenario.number("time.days") / 24;
        return {resized(scenario, size, usualHours * meanKw)};
    }
    std::vector<Suggestion> all = Device::suggestions(scenario, figures);
    if (!all.empty()) {
        all.push_back({"Leave out the battery", resized(scenario, size, 0).settings});
    }
    return all;
}

std::vector<View> BatteryDevice::views() const {
    return {{"battery", "Operation", "Battery", batteryCharge, View::Width::Full,
             [](const Scenario& s) { return internal::hasAny(batteryDevice(), s); }}};
}

std::vector<Page> BatteryDevice::pages() const {
    return {{look().id, look().title, batteryPreview}};
}

std::vector<Diagram::Node> BatteryDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    std::vector<Diagram::Node> all = Device::nodes(scenario, moment);
    if (moment != nullptr) {
        all.front().reading = grouped(moment->step.batteryKwh) + " kWh";
        all.front().fill = moment->step.batteryKwh / std::max(moment->site.battery.capacityKwh, tolerance::rounding);
    }
    return all;
}

}  // namespace capp
