#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/gensets/gensets.h"
#include "core/devices/instances/instances.h"
#include "core/results/plots.h"

namespace capp {
namespace {

Plot generatorOutput(const Excerpt& run) {
    LinePlot plot = run.timePlot("kW");
    plot.traces = {run.trace("Generator", Hue::Generator, Stroke::Filled,
                             generatorDevice().flows().front().over(run.result().steps, run.steps()))};
    double ratingKw = 0;
    for (const Scenario& each : internal::viewsOfEach(generatorDevice(), run.scenario())) {
        ratingKw += each.number("generator.max_kw");
    }
    plot.limits = {{"Rating", ratingKw}};
    return plot;
}

}  // namespace

std::vector<Flow> GensetDevice::flows() const {
    if (!burnsHydrogen()) {
        return {{.label = "Generator", .hue = look().hue, .column = "generator_kw"},
                {.label = "Dumped", .supplies = false, .column = "dumped_kw", .noun = "a dump load"}};
    }
    return {
        {.label = "Fuel cell", .hue = look().hue, .role = Flow::Role::Conversion, .column = "stationary_fuel_cell_kw"},
        {.label = "Fuel cell",
         .hue = look().hue,
         .bus = Bus::Hydrogen,
         .role = Flow::Role::Conversion,
         .supplies = false,
         .column = "stationary_fuel_cell_kg"}};
}

std::vector<Purchase> GensetDevice::purchases(const Scenario& scenario, const RunningHours& hours) const {
    const double running = hours(column("on"));
    return {{.id = std::string(look().id),
             .size = scenario.number(key("max_kw")),
             .bearer = burnsHydrogen() ? Bearer::Homes : Bearer::Power,
             .existing = isExisting(scenario),
             .wornOutYears = running > 0 ? scenario.number(key("life_hours")) / running : unlimited}};
}

Account GensetDevice::account(const Run& run) const {
    if (!exists(run.scenario())) {
        return {};
    }
    const double hours = run.hoursOf(run.values(column("on")));
    const CostLine upkeep{
        .label = burnsHydrogen() ? "Stationary fuel cell's upkeep and starts" : "Generator's upkeep and starts",
        .hue = burnsHydrogen() ? look().hue : Hue::Muted,
        .eur = run.values(column("eur")),
        .bearer = burnsHydrogen() ? Bearer::Homes : Bearer::Power,
        .basis = {hours, "h"},
        .rates = {{key("upkeep_eur_per_kw_h"), hours * specIn(run.site()).upkeepEurPerH}}};
    if (burnsHydrogen()) {
        return {.lines = {upkeep}};
    }
    return {.lines = {internal::pricedLine({"Generator's fuel", look().hue, {}, Bearer::Power, CostLine::Trend::Fuel},
                                           run.scenario(), key("eur_per_litre"), run.values("generator_litres"), "l"),
                      upkeep},
            .co2Kg = run.scenario().number("generator.co2_kg_per_litre") * run.total("generator_litres")};
}

std::optional<internal::Backup> GensetDevice::backup(const Run& run) const {
    const Genset& spec = specIn(run.site());
    if (spec.maxKw == 0) {
        return {};
    }
    const double usualKw = spec.maxKw / 2;
    return internal::Backup{.kw = std::vector(run.size(), spec.maxKw),
                            .kwh = std::vector<double>(burnsHydrogen() ? run.size() : 0),
                            .kgPerKwh = burnsHydrogen() ? spec.fuelPerH(usualKw) / usualKw : 0,
                            .keptKwh = spec.isStandby ? unlimited : 0};
}

Figures GensetDevice::figures(const Run& run) const {
    const std::string group = std::string(flows().front().label);
    const auto figure = [&](std::string_view name, const char* label, const char* unit, double value) {
        return Figure{std::string(column(name)), group, fmt::format("{}, {}", group, label), unit, value};
    };
    if (!exists(run.scenario())) {
        return {};
    }
    const std::string_view fuel = burnsHydrogen() ? "kg" : "litres";
    return {figure("kwh", "output", "kWh", run.kwh(column("kw"))),
            figure(fuel, "fuel", burnsHydrogen() ? "kg" : "l", run.total(column(fuel))),
            figure("hours", "hours on", "h", run.hoursOf(run.values(column("on")))),
            figure("starts", "start-ups", "", run.starts(column("on")))};
}

std::vector<Finding> GensetDevice::findings(const Run& run) const {
    if (!exists(run.scenario())) {
        return {};
    }
    const std::string name = uncapitalised(flows().front().label);
    const double hours = run.hoursOf(run.values(column("on")));
    const double kwh = run.kwh(column("kw"));
    if (hours == 0) {
        return {{Finding::Tone::Note,
                 fmt::format("The {} costs {} a year{} and never runs.", name, amount(annualEur(run), "€"),
                             specIn(run.site()).isStandby ? " to stand by," : "")}};
    }
    const double dumpedKwh = run.kwh("dumped_kw");
    const double loadPercent = 100 * kwh / hours / specIn(run.site()).maxKw;
    return {
        run.finding(Finding::Tone::Note,
                    fmt::format("The {} supplies {} in {}, at a mean of {:.0f} % of its rating.{}", name,
                                amount(kwh, "kWh"), counted(hours, "hour"), loadPercent,
                                dumpedKwh < 0.05 ? ""
                                                 : fmt::format(" {} is dumped, where the demand is below a least load.",
                                                               amount(dumpedKwh, "kWh"))),
                    run.values(column("kw")))};
}

std::string GensetDevice::limitOnSupply(const Moment& moment) const {
    const Genset& spec = specIn(moment.site);
    if (spec.maxKw == 0) {
        return {};
    }
    const std::string name = uncapitalised(flows().front().label);

    if (moment[column("kw")] > spec.maxKw - tolerance::slight) {
        return fmt::format("the {} gives all its power", name);
    }
    return spec.mayRun(moment.step.gridUp > 0) ? "" : fmt::format("the {} is for standby only", name);
}

std::string GensetDevice::limitOnUse(const Moment& moment) const {
    const Genset& spec = specIn(moment.site);
    const bool isHeldUp =
        spec.minKw > 0 && moment[column("on")] > 0 && moment[column("kw")] < spec.minKw + tolerance::slight;
    return isHeldUp ? fmt::format("the {} runs at its least load", uncapitalised(flows().front().label)) : "";
}

std::vector<View> GensetDevice::views() const {
    if (burnsHydrogen()) {
        return {};
    }
    return {{"generator", "Operation", "Generator", generatorOutput, View::Width::Full,
             [](const Scenario& s) { return internal::hasAny(generatorDevice(), s); }}};
}

std::vector<Diagram::Node> GensetDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    std::vector<Diagram::Node> all = Device::nodes(scenario, moment);
    if (burnsHydrogen()) {
        all.front().intoPipeKw =
            moment != nullptr ? -(*moment)["stationary_fuel_cell_kg"] * hydrogenKwhPerKg / moment->site.stepHours : 0;
    }
    return all;
}

}  // namespace capp
