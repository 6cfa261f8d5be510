#include "core/heat/components.h"

#include <fmt/format.h>

#include "core/common/errors.h"

namespace capp {
namespace {

constexpr double joulesPerMol = 8.314462 * 293.15;  // R·T

void checkStack(const FuelCell& cell) {
    for (int part = 1; part <= 20; ++part) {
        for (const double celsius : {10.0, cell.maxC}) {
            const double amperes = cell.maxA * part / 20;
            if (const double volts = cell.stack.volts(amperes, celsius); volts <= 0 || volts > cell.stack.ocvV) {
                throw InputError(fmt::format("the stack's model gives {:.1f} V at {} A and {} °C, outside 0 to "
                                             "stack.ocv_v: lower stack.max_a, or check its losses",
                                             volts, amperes, celsius),
                                 "stack.max_a");
            }
        }
    }
}

}  // namespace

double GasTank::molesPerBar() const {
    return 1e5 * volumeM3 / joulesPerMol;
}

double compressorsW(double molesPerSecond, double bar) {
    constexpr double exponent = (1.4 - 1) / 1.4;
    constexpr double isentropicEfficiency = 0.8;
    constexpr double motorEfficiency = 0.9;
    return 2 * molesPerSecond * joulesPerMol / exponent * (std::pow(bar, exponent) - 1) /
           (isentropicEfficiency * motorEfficiency);
}

HeatSystem heatSystemOf(const Scenario& scenario) {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    const auto setup = scenario.choice<Setup>("heat.setup");
    const double used = setup == Setup::FuelCell ? 1 : 0;
    const HeatSystem system{
        setup,
        {number("building.capacity_j_per_k"), number("building.resistance_k_per_w"), number("building.windows_m2"),
         number("building.comfort_c"), 1000 * number("heat.radiator_kw")},
        {{number("stack.ocv_v"), number("stack.a"), number("stack.b"), number("stack.c"), number("stack.d"),
          number("stack.resistance_k_per_w"), number("stack.capacity_j_per_k")},
         number("stack.cells"),
         std::min(number("stack.min_a"), used * number("stack.max_a")),
         used * number("stack.max_a"),
         number("stack.ramp_a"),
         number("stack.max_c"),
         number("stack.start_eur"),
         number("stack.starts_per_day"),
         number("stack.extra_start_eur")},
        {number("storage.electrolyzer_cells"), number("storage.electrolyzer_v"), number("storage.electrolyzer_ohm"),
         used * number("storage.electrolyzer_a")},
        {number("storage.volume_m3"), number("storage.min_bar"), number("storage.max_bar"),
         number("storage.initial_bar")}};
    checkStack(system.fuelCell);
    // The room is stepped forward explicitly, which holds only if it changes slowly.
    if (system.building.capacityJPerK *
            std::min(system.building.resistanceKPerW, system.fuelCell.stack.resistanceKPerW) <
        5 * heatStepSeconds) {
        throw InputError(
            "building.capacity_j_per_k times the building's or the stack's thermal resistance must be at least 1,000 s",
            "building.capacity_j_per_k");
    }
    return system;
}

}  // namespace capp
