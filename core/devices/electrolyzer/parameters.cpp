#include <algorithm>

#include <fmt/format.h>

#include "core/devices/electrolyzer/electrolyzer.h"

namespace capp {

std::vector<Parameter> ElectrolyzerDevice::parameters() const {
    // clang-format off
    return {
{.key = "electrolyzer.max_kw", .label = "Power", .unit = "kW", .preset = 100.0, .range = anyPower, .sliderMax = 500,
 .help = "The most electricity that the electrolyzer draws, compression included."},
{.key = "electrolyzer.min_kw", .label = "Least power", .unit = "kW",
 .rule = {"a tenth of max_kw", [](const Scenario& s) -> Value { return s.number("electrolyzer.max_kw") / 10; }},
 .range = anyPower, .advanced = true, .help = "Below this it must switch off."},
{.key = "electrolyzer.kg_per_kwh", .label = "Yield", .unit = "kg/kWh", .preset = 0.02, .range = {0, 0.1},
 .help = "Hydrogen made from each kWh: 0.02 is 50 kWh a kg."},
{.key = "electrolyzer.ramp_kw_per_h", .label = "Ramp limit", .unit = "kW/h", .rule = {"no limit"}, .range = anyRamp,
 .advanced = true, .help = "How fast its set-point may change. It may always switch off, or start at its least power."},
{.key = "electrolyzer.switch_eur", .label = "Switching cost", .unit = "€", .preset = 0.1, .range = anyCharge,
 .advanced = true, .help = "The wear of each start and each stop."},
{.key = "electrolyzer.cost_eur_per_kwh", .label = "Running cost", .unit = "€/kWh", .preset = 0.0, .range = anyPrice,
 .advanced = true, .help = "Wear and water for each kWh drawn. A credit for making hydrogen is negative."},
{.key = "electrolyzer.heat_per_kwh", .label = "Heat to recover", .unit = "kWh/kWh", .preset = 0.0, .range = {0, 3},
 .advanced = true, .help = "What a heat network can have for each kWh drawn. About 0.17 at 50 kWh/kg."},
{.key = "electrolyzer.curve_load", .label = "Part-load curve: loads", .kind = Kind::List, .rule = {"none"},
 .range = {0.001, 1}, .advanced = true, .help = "Shares of max_kw, rising to 1. A curve takes the place of the yield."},
{.key = "electrolyzer.curve_kg_per_kwh", .label = "Part-load curve: yields", .unit = "kg/kWh", .kind = Kind::List,
 .rule = {"none"}, .range = {0.0001, 0.1}, .advanced = true,
 .help = "The yield at each load. Production is a straight line between the points."},
{.key = "electrolyzer.ageing_percent", .label = "Ageing", .unit = "%/year", .preset = 0.0, .range = {0, 20},
 .advanced = true,
 .help = "Yield lost each year until the stack is new; about 1 is usual. The run has its mean condition."},
    };
    // clang-format on
}

std::vector<CostRow> ElectrolyzerDevice::costs() const {
    return {{"electrolyzer", "Electrolyzer", "kW", 2500, 900, 3, 25, ourEstimate},
            {"compressor", "Compressor", "(kg/h)", 34600, 34600, 4, 20, smoothExample, true, 0.65}};
}

void ElectrolyzerDevice::findConflicts(Conflicts& conflicts) const {
    conflicts.ordered("electrolyzer.min_kw", "electrolyzer.max_kw");
    const std::vector<double> loads = conflicts.scenario().list("electrolyzer.curve_load", 0);
    const std::vector<double> yields = conflicts.scenario().list("electrolyzer.curve_kg_per_kwh", 0);
    if (loads.size() != yields.size()) {
        const bool lacksYields = yields.size() < loads.size();
        conflicts.add(InputError(fmt::format("electrolyzer.curve_load has {} values and electrolyzer.curve_kg_per_kwh "
                                             "has {}, but each load needs a yield",
                                             loads.size(), yields.size()),
                                 lacksYields ? "electrolyzer.curve_load" : "electrolyzer.curve_kg_per_kwh"));
        return;
    }
    if (!loads.empty() &&
        (loads.back() != 1 || std::ranges::adjacent_find(loads, std::greater_equal()) != loads.end())) {
        conflicts.add("electrolyzer.curve_load", "must rise, and end at 1");
        return;
    }
    for (size_t i = 1; i < loads.size(); ++i) {
        if (loads[i] * yields[i] <= loads[i - 1] * yields[i - 1]) {
            conflicts.add("electrolyzer.curve_kg_per_kwh",
                          fmt::format("more power must make more hydrogen, and in place {} it does not", i + 1));
            return;
        }
    }
}

std::vector<Size> ElectrolyzerDevice::sizes(const Scenario& /*scenario*/) const {
    return {{.key = "electrolyzer.max_kw", .plannedAs = "electrolyzer.max_kw", .companions = {"electrolyzer.min_kw"}}};
}

std::map<std::string, double> ElectrolyzerDevice::firstSizes(const std::string& /*table*/, double meanKw) const {
    return {{"electrolyzer.max_kw", meanKw}};
}

std::string ElectrolyzerDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    const bool hasCurve = !scenario.list("electrolyzer.curve_load", 0).empty();
    return spec.key == "electrolyzer.kg_per_kwh" && hasCurve ? "electrolyzer.curve_kg_per_kwh replaces it"
                                                             : Device::whyNoEffect(scenario, spec);
}

std::vector<std::string> ElectrolyzerDevice::uncertainKeys(const Scenario& scenario) const {
    std::vector<std::string> keys = Device::uncertainKeys(scenario);
    keys.emplace_back("electrolyzer.kg_per_kwh");
    return keys;
}

Electrolyzer electrolyzerWhenNew(const Scenario& scenario) {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    Electrolyzer spec{.maxKw = number("electrolyzer.max_kw"),
                      .minKw = number("electrolyzer.min_kw"),
                      .kgPerKwh = number("electrolyzer.kg_per_kwh"),
                      .rampKw = number("time.step_minutes") / 60 *
                                scenario.optionalNumber("electrolyzer.ramp_kw_per_h").value_or(unlimited),
                      .switchEur = number("electrolyzer.switch_eur"),
                      .costEurPerKwh = number("electrolyzer.cost_eur_per_kwh")};
    const std::vector<double> loads = scenario.list("electrolyzer.curve_load", 0);
    const std::vector<double> yields = scenario.list("electrolyzer.curve_kg_per_kwh", 0);
    if (spec.maxKw > 0 && !loads.empty() && loads.size() == yields.size()) {
        spec.kgPerKwh = yields.back();
        spec.curveKw = spec.curveKgPerH = {0};
        for (size_t i = 0; i < loads.size(); ++i) {
            spec.curveKgPerH.push_back(yields[i] * spec.curveKw.emplace_back(loads[i] * spec.maxKw));
        }
    }
    return spec;
}

void ElectrolyzerDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    const double stackYears = std::min(scenario.number("economics.stack_hours") / usualElectrolyzerHours,
                                       scenario.number("cost.electrolyzer_life_years"));
    const double left =
        financeOf(scenario).meanCondition(scenario.number("electrolyzer.ageing_percent") / 100, stackYears);
    site.electrolyzer = electrolyzerWhenNew(scenario);
    site.electrolyzer.kgPerKwh *= left;
    site.electrolyzer.heatPerKwh = scenario.number("electrolyzer.heat_per_kwh");
    std::ranges::for_each(site.electrolyzer.curveKgPerH, [&](double& kg) { kg *= left; });
}

}  // namespace capp
