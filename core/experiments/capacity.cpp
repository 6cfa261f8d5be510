#include "core/experiments/capacity.h"

#include <algorithm>
#include <array>

#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/dispatch/year_model.h"
#include "core/experiments/variation.h"
#include "core/neighbourhood/economics.h"
#include "core/profiles/input_builder.h"

namespace capp {
namespace {

constexpr std::array<std::pair<std::string_view, Sized>, 7> plannedKeys{{{"pv.peak_kw", Sized::Pv},
                                                                         {"wind.rated_kw", Sized::Wind},
                                                                         {"wind.turbines", Sized::Wind},
                                                                         {"electrolyzer.max_kw", Sized::Electrolyzer},
                                                                         {"tank.max_kg", Sized::Tank},
                                                                         {"grid.import_limit_kw", Sized::Connection},
                                                                         {"battery.capacity_kwh", Sized::Battery}}};

double fixedAnnualEur(Scenario scenario, std::string_view key, double size) {
    constexpr double usualElectrolyzerHours = 5000;
    scenario.set(key, size);
    double total = connectionEur(scenario);
    for (const Equipment& item : equipmentOf(scenario, usualElectrolyzerHours)) {
        total += item.annualEur();
    }
    return total;
}

}  // namespace

bool isPlannedByCapacity(const Scenario& scenario, std::string_view key) {
    return scenario.text("study") == "neighbourhood" &&
           std::ranges::count(plannedKeys, key, [](const auto& each) { return each.first; }) > 0;
}

std::map<std::string, double> capacityPlan(const Scenario& base, const std::vector<std::string>& words,
                                           const StopFlag* stop) {
    Scenario largest = base;
    double co2EurPerKg = 0;
    std::map<Sized, Variation> freed;
    for (const std::string& word : words) {
        if (word.starts_with("co2=")) {
            co2EurPerKg = parseNumber(valueIn(word)).value_or(0);
            continue;
        }
        const Variation variation = parseVariation(base, word);
        if (freed
                .emplace(
                    std::ranges::find(plannedKeys, variation.spec->key, [](const auto& each) { return each.first; })
                        ->second,
                    variation)
                .second) {
            largest.set(variation.key(), variation.range->high);
        }
    }
    Neighbourhood site = neighbourhoodOf(largest);
    Inputs inputs = buildInputs(largest);
    // The LP minimises money, and leaves idle what a robust controller leaves idle.
    const double idleKw = site.control.balancing == Balancing::Grid ? site.control.marginKw : 0;
    const double extraEurPerKwh =
        base.number("economics.network_eur_per_kwh") + co2EurPerKg * base.number("economics.grid_co2_g_per_kwh") / 1000;
    std::ranges::for_each(inputs.importPrice, [&](double& price) { price += extraEurPerKwh; });
    site.hydrogen.deliveredEurPerKg += co2EurPerKg * base.number("economics.hydrogen_co2_kg_per_kg");
    site.hydrogen.roadEurPerKg += co2EurPerKg * base.number("economics.hydrogen_co2_kg_per_kg");
    site.grid.curtailmentEurPerKwh = 0;
    site.grid.importLimitKw = std::max(site.grid.importLimitKw - idleKw, 0.0);

    const double years = base.number("time.days") / 365;
    const auto unitOf = [](Sized which, Span range) {
        return which == Sized::Pv || which == Sized::Wind ? std::max(range.high, tolerance::rounding) : 1;
    };
    const auto offsetOf = [&](Sized which) { return which == Sized::Connection ? idleKw : 0; };
    FreeSizes free;
    for (const auto& [which, variation] : freed) {
        const Span range = *variation.range;
        const double unit = unitOf(which, range);
        const double slope = (fixedAnnualEur(largest, variation.key(), range.high) -
                              fixedAnnualEur(largest, variation.key(), range.low)) /
                             std::max(range.width(), tolerance::rounding);
        free[static_cast<size_t>(which)] =
            FreeSize{std::max(range.low - offsetOf(which), 0.0) / unit,
                     std::max(range.high - offsetOf(which), 0.0) / unit, years * slope * unit};
    }
    constexpr size_t mostBlocks = 2200;
    const YearPlan plan = planYear(site, inputs, stop, free, 1 + (inputs.axis.count - 1) / mostBlocks);
    std::map<std::string, double> sizes;
    for (const auto& [which, variation] : freed) {
        sizes[variation.key()] =
            plan.sizes[static_cast<size_t>(which)] * unitOf(which, *variation.range) + offsetOf(which);
    }
    return sizes;
}

}  // namespace capp
