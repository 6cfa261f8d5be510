#include "core/devices/site_limits.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"
#include "core/fleet/contracts.h"
#include "core/profiles/input_builder.h"

namespace capp::internal {
namespace {

constexpr std::string_view ceilingPrefix = "most_";

std::string ceilingOf(const Parameter& size) {
    return fmt::format("{}.{}{}", size.table(), ceilingPrefix, size.name());
}

double capitalOf(const Scenario& scenario) {
    double eur = 0;
    for (const Device* device : internal::devicesOf(scenario)) {
        for (const Purchase& purchase : device->purchases(scenario, [](std::string_view /*column*/) { return 0.0; })) {
            const Equipment item = priced(scenario, purchase);
            eur += item.capitalEur - item.subsidyEur;
        }
    }
    return eur;
}

/// By how much the design passes the limits that are known without a run, in all their units together.
double excessOfSizes(const Scenario& scenario) {
    double excess = std::max(roofAreaM2(scenario) - scenario.optionalNumber("limits.roof_m2").value_or(unlimited), 0.0);
    if (const std::optional<double> budgetEur = scenario.optionalNumber("limits.budget_eur")) {
        excess += std::max(capitalOf(scenario) - *budgetEur, 0.0);
    }
    std::ranges::for_each(oversizesOf(scenario), [&](const Oversize& each) { excess += each.size - each.most; });
    return excess;
}

}  // namespace

std::vector<Parameter> limitParameters() {
    // clang-format off
    return {
{.key = "limits.budget_eur", .label = "Budget", .unit = "€", .rule = {"no limit"}, .range = {0, 1e12},
 .help = "The most capital at the start, after subsidies."},
{.key = "limits.roof_m2", .label = "Roof area", .unit = "m²", .rule = {"no limit"}, .range = {0, 1e9},
 .help = "For all solar arrays together, those that are there already too."},
{.key = "limits.roof_m2_per_kw", .label = "Roof for a kW of solar", .unit = "m²/kW", .preset = 5.0, .range = {0.1, 100},
 .source = ourEstimate, .help = "About 5 on a sloping roof, and 10 for rows on a flat one."},
{.key = "limits.unserved_kwh", .label = "Most unserved load", .unit = "kWh", .rule = {"no limit"}, .range = {0, 1e12},
 .help = "In the whole run."},
{.key = "limits.cold_spell_unserved_kwh", .label = "Most unserved in the cold spell", .unit = "kWh", .preset = 1.0,
 .range = {0, 1e12}, .help = "Of heat and electricity together, on a site with heating."},
{.key = "limits.backup_hours", .label = "Least backup", .unit = "h", .rule = {"no limit"}, .range = {0, 168},
 .help = "For how long a connected site must carry its critical load in 95 % of outages."},
{.key = "limits.co2_kg", .label = "Most CO₂ a year", .unit = "kg", .rule = {"no limit"}, .range = {0, 1e12},
 .help = "Of import, fuel, gas and bought hydrogen."},
    };
    // clang-format on
}

std::vector<Parameter> ceilingKeysOf(const Device& device, const std::vector<Parameter>& rows) {
    std::vector<Parameter> all;
    for (const Size& size : device.sizes(Scenario())) {
        const Parameter& main = *std::ranges::find(rows, size.key, &Parameter::key);
        for (const Parameter& spec : rows) {
            if (&spec == &main || spec.key == fmt::format("{}.*.{}", main.table(), main.name())) {
                all.push_back({.key = interned(ceilingOf(spec)),
                               .label = interned(fmt::format("{}, at most", spec.label)),
                               .unit = spec.unit,
                               .kind = spec.kind,
                               .rule = {"no limit"},
                               .range = spec.range,
                               .advanced = &spec != &main,
                               .page = &spec == &main ? "limits" : "",
                               .help = interned(fmt::format(
                                   "The most that advice, sizing and the slider may make of `{}`.", spec.name())),
                               .mainKey = spec.mainKey.empty() ? "" : interned(ceilingOf(main))});
            }
        }
    }
    return all;
}

std::string sizeOfCeiling(const Parameter& spec) {
    const std::string key = spec.name().starts_with(ceilingPrefix)
                                ? fmt::format("{}.{}", spec.table(), spec.name().substr(ceilingPrefix.size()))
                                : "";
    return findParameter(key) != nullptr ? key : "";
}

std::vector<FigureLimit> figureLimitsOf(const Scenario& scenario) {
    std::vector<FigureLimit> all;
    const auto add = [&](std::string_view key, const char* figure, bool atMost) {
        if (const std::optional<double> value = scenario.optionalNumber(key)) {
            all.push_back({figure, atMost, *value});
        }
    };
    add("limits.budget_eur", "capital_eur", true);
    add("limits.roof_m2", "roof_m2", true);
    add("limits.unserved_kwh", "unserved_kwh", true);
    add("limits.co2_kg", "co2_kg", true);
    if (isHeated(scenario)) {
        add("limits.cold_spell_unserved_kwh", "cold_spell_unserved_kwh", true);
    }
    if (scenario.flag("grid.connected")) {
        add("limits.backup_hours", "backup_hours", false);
    }
    return all;
}

std::vector<Oversize> oversizesOf(const Scenario& scenario) {
    std::vector<Oversize> all;
    for (const Device* device : internal::devicesByPlace(scenario)) {
        for (const Size& size : device->sizes(scenario)) {
            const Parameter* ceiling = findParameter(ceilingOf(parameter(size.key)));
            if (const auto most = ceiling != nullptr ? scenario.optionalNumber(ceiling->key) : std::nullopt;
                most && device->exists(scenario)) {
                if (const double value = size.key == "contracts.points" ? static_cast<double>(pointsOf(scenario))
                                                                        : scenario.number(size.key);
                    value > *most) {
                    all.push_back({size.key, value, *most});
                }
            }
        }
    }
    return all;
}

double mostAllowed(const Scenario& scenario, std::string_view key) {
    const Parameter& spec = parameter(key);
    const Parameter* ceiling = findParameter(ceilingOf(spec));
    if (ceiling == nullptr || !scenario.uses(ceiling->key)) {
        return unlimited;
    }
    const auto excessAt = [&](double size) {
        return excessOfSizes(
            withValues(scenario, {{std::string(key), spec.kind == Kind::Integer ? std::floor(size) : size}}));
    };
    // What other sizes pass their limits by is not this one's doing.
    const double givenExcess = excessAt(spec.range.low) + tolerance::rounding;
    const double high = std::min(spec.range.high, scenario.optionalNumber(ceiling->key).value_or(unlimited));
    if (excessAt(high) <= givenExcess) {
        return scenario.optionalNumber(ceiling->key).value_or(unlimited);
    }
    const double edge =
        solveRising([&](double size) { return excessAt(size) > givenExcess ? 1 : 0; }, 0.5, spec.range.low, high, 48);
    return spec.kind == Kind::Integer ? std::round(edge) - 1 : std::floor(100 * edge + tolerance::slight) / 100;
}

double roofAreaM2(const Scenario& scenario) {
    return pvRatedKw(scenario) * scenario.number("limits.roof_m2_per_kw");
}

}  // namespace capp::internal
