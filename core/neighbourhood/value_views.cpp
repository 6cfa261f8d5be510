#include "core/neighbourhood/value_views.h"

#include <algorithm>

#include "core/devices/devices.h"
#include "core/site/storage_values.h"

namespace capp {
namespace {

bool learnsValues(const Scenario& scenario) {
    return scenario.text("control.storage_values") == "learned";
}

/// The level below which a kg is worth more than that.
double fillAt(const StorageValues& values, size_t step, double eurPerKg) {
    double low = 0;
    double high = 1;
    constexpr int halvings = 10;
    for (int i = 0; i < halvings; ++i) {
        (values.hydrogenAt(step, (low + high) / 2) > eurPerKg ? low : high) = (low + high) / 2;
    }
    return low;
}

// Like a reservoir's rule curves: lines of equal worth, and the run's level across them.
Plot hydrogenWorth(const Excerpt& run) {
    const StorageValues values = StorageValues::of(run.result().tables);
    const Neighbourhood site = neighbourhoodOf(run.result().asRun());
    LinePlot plot = run.timePlot("kg");
    std::vector<double> stockKg = run.values("tank_kg");
    std::ranges::transform(stockKg, run.values("fleet_kg"), stockKg.begin(), std::plus());
    const double highest = values.exist() ? std::ranges::max(values.eurPerKg) : 0;
    for (const auto& [share, hue] : {std::pair{0.1, Hue::Wind}, {0.25, Hue::Grid}, {0.5, Hue::Pv}, {0.8, Hue::Alarm}}) {
        const double eurPerKg = std::ceil(2 * share * highest) / 2;
        std::vector<double> kg;
        for (size_t k = 0; eurPerKg > 0 && k < stockKg.size(); ++k) {
            kg.push_back(site.tank.minKg + hydrogenCapacityKg(site) * fillAt(values, run.steps().first + k, eurPerKg));
        }
        if (!kg.empty()) {
            plot.traces.push_back(
                run.trace(inCurrency("Worth " + amount(eurPerKg, "€/kg"), run.scenario()), hue, Stroke::Line, kg));
        }
    }
    plot.traces.push_back(run.trace("In tank and cars", Hue::Hydrogen, Stroke::Level, stockKg));
    return plot;
}

Plot electricityWorth(const Excerpt& run) {
    const StorageValues values = StorageValues::of(run.result().tables);
    std::vector<double> eurPerKwh = run.values("import_price");
    for (size_t k = 0; k < eurPerKwh.size(); ++k) {
        eurPerKwh[k] = values.exist() ? values.electricityAt(run.steps().first + k) : 0;
    }
    LinePlot plot = run.timePlot("€/kWh");
    plot.traces = {run.trace("A kWh in store", Hue::First, Stroke::Steps, eurPerKwh)};
    return plot;
}

}  // namespace

std::vector<View> valueViews() {
    return {{"hydrogen-values", "Operation", "Learned worth of hydrogen", hydrogenWorth, View::Width::Full,
             [](const Scenario& scenario) {
                 return learnsValues(scenario) && hydrogenCapacityKg(neighbourhoodOf(scenario)) > 0;
             }},
            {"electricity-values", "Energy", "Learned worth of stored electricity", electricityWorth, View::Width::Full,
             [](const Scenario& scenario) {
                 return learnsValues(scenario) && std::ranges::any_of(devices(), [&](const Device* device) {
                            return internal::hasAny(*device, scenario) &&
                                   std::ranges::count(device->flows(), Flow::Role::Storage, &Flow::role) > 0;
                        });
             }}};
}

}  // namespace capp
