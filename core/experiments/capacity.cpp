#include "core/experiments/capacity.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/electrolyzer/electrolyzer.h"
#include "core/dispatch/year_lp.h"
#include "core/experiments/variation.h"
#include "core/neighbourhood/economics.h"
#include "core/profiles/input_builder.h"

namespace capp {
namespace {

double fixedAnnualEur(Scenario scenario, std::string_view key, double size) {
    scenario.set(key, size);
    double total = connectionEur(scenario);
    for (const Equipment& item : equipmentOf(scenario, usualElectrolyzerHours)) {
        total += item.annualEur();
    }
    return total;
}

/// The LP minimises money as the economics count it.
void priceAsEconomics(const Scenario& scenario, double co2EurPerKg, Neighbourhood& site, Inputs& inputs) {
    const double extraEurPerKwh = scenario.number("economics.network_eur_per_kwh") +
                                  co2EurPerKg * scenario.number("economics.grid_co2_g_per_kwh") / 1000;
    const double electricity = levelisingFactor(scenario, CostLine::Trend::Electricity);
    std::ranges::for_each(inputs.importPrice, [&](double& price) {
        price = electricity * price + extraEurPerKwh / (1 + inputs.tariff.vat);
    });
    for (std::vector<double>* prices : {&inputs.exportPrice, &inputs.tariff.chargesEurPerKwh}) {
        std::ranges::for_each(*prices, [&](double& price) { price *= electricity; });
    }
    for (double* price : {&site.hydrogen.deliveredEurPerKg, &site.hydrogen.roadEurPerKg}) {
        *price = levelisingFactor(scenario, CostLine::Trend::Fuel) * *price +
                 co2EurPerKg * scenario.number("economics.hydrogen_co2_kg_per_kg");
    }
    site.grid.curtailmentEurPerKwh = 0;
}

}  // namespace

std::optional<Size> sizeNamed(const Scenario& scenario, std::string_view key) {
    if (!scenario.uses("control.strategy")) {
        return std::nullopt;
    }
    Scenario with = scenario;
    with.set(key, scenario.value(key));  // a named device may be new
    for (const Device* device : internal::devicesOf(with)) {
        const std::vector<Size> sizes = device->sizes(with);
        if (const auto found = std::ranges::find(sizes, key, &Size::key); found != sizes.end()) {
            return *found;
        }
    }
    return std::nullopt;
}

bool isPlannedByCapacity(const Scenario& scenario, std::string_view key) {
    const std::optional<Size> size = sizeNamed(scenario, key);
    return size && !size->plannedAs.empty();
}

std::map<std::string, double> capacityPlan(const Scenario& base, const std::vector<std::string>& words,
                                           const StopFlag* stop) {
    struct Freed {
        Size size;
        Span range;

        /// Of the LP's variable.
        double unit() const { return size.isMultiple ? std::max(range.high, tolerance::rounding) : 1; }
    };
    Scenario largest = base;
    double co2EurPerKg = 0;
    double unservedFactor = 1;
    std::map<std::string, Freed> freed;
    for (const std::string& word : words) {
        if (word.starts_with("co2=")) {
            co2EurPerKg = parseNumber(valueIn(word)).value_or(0);
        } else if (word == "serve=all") {
            unservedFactor = 100;
        } else {
            const Variation variation = parseVariation(base, word);
            const Freed entry{sizeNamed(base, variation.key()).value(), variation.range.value()};
            if (freed.emplace(entry.size.plannedAs, entry).second) {
                largest.set(entry.size.key, entry.range.high);
            }
        }
    }
    Inputs inputs = buildInputs(largest);
    largest = withValues(largest, inputs.provenance.workedOut);
    Neighbourhood site = neighbourhoodOf(largest);
    priceAsEconomics(base, co2EurPerKg, site, inputs);
    site.grid.unservedEurPerKwh *= unservedFactor;

    constexpr size_t mostBlocks = 2200;
    const double years = base.number("time.days") / 365;
    YearQuestion question{.merged = 1 + (inputs.axis.count - 1) / mostBlocks, .isForSizing = true};

    for (const auto& [name, each] : freed) {
        const double slope = (fixedAnnualEur(largest, each.size.key, each.range.high) -
                              fixedAnnualEur(largest, each.size.key, each.range.low)) /
                             std::max(each.range.width(), tolerance::rounding);
        question.free[name] = {.least = each.range.low / each.unit(),
                               .most = each.range.high / each.unit(),
                               .eurPerUnit = years * slope * each.unit()};

        // A power that is set stays, whatever its store's size.
        for (const std::string& key : each.size.companions) {
            if (base.isSet(key) && !freed.contains(key) && isPlannedByCapacity(base, key)) {
                question.free[key] = {.least = base.number(key), .most = base.number(key)};
            }
        }
    }
    const YearTotals totals = solveYear(site, inputs, question, stop);
    std::map<std::string, double> sizes;
    for (const auto& [name, each] : freed) {
        sizes[each.size.key] = totals.at(name) * each.unit();
    }
    sizes["unserved_kwh"] = totals.at("unserved_kwh");
    return sizes;
}

}  // namespace capp
