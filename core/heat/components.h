#pragma once

// The heated building's equipment, after Sossan et al. (2014), in volts, amperes, watts, °C and bar.

#include <cmath>

#include "core/scenario/scenario.h"

namespace capp {

inline constexpr double heatStepSeconds = 200;
inline constexpr double hydrogenKgPerMol = 2.016e-3;

/// n·i / (2F)
inline double molesPerSecond(double cells, double amperes) {
    constexpr double faraday = 96485.33;
    return cells * amperes / (2 * faraday);
}

/// The grey-box model of a fuel cell stack.
struct Stack {
    double ocvV = 0;
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double resistanceKPerW = 1;
    double capacityJPerK = 1;

    /// v = OCV − (a·T + b)·√i − (c·T + d)·i
    double volts(double amperes, double celsius) const {
        return ocvV - (a * celsius + b) * std::sqrt(amperes) - (c * celsius + d) * amperes;
    }
    double heatW(double amperes, double celsius) const { return (ocvV - volts(amperes, celsius)) * amperes; }
};

struct FuelCell {
    Stack stack;
    double cells = 0;
    double minA = 0;
    double maxA = 0;
    double rampA = 0;
    double maxC = 0;
    double startEur = 0;
    double startsPerDay = 0;
    double extraStartEur = 0;
};

struct HeatElectrolyzer {
    double cells = 0;
    double restV = 0;
    double ohms = 0;
    double maxA = 0;

    double powerW(double amperes) const { return (restV + ohms * amperes) * amperes; }
    double heatW(double amperes) const { return ohms * amperes * amperes; }
};

/// An ideal gas at 20 °C.
struct GasTank {
    double volumeM3 = 1;
    double minBar = 0;
    double maxBar = 0;
    double initialBar = 0;

    double molesPerBar() const;
};

/// The electricity that compresses hydrogen from 1 bar, and its oxygen, which is taken to need as much again.
double compressorsW(double molesPerSecond, double bar);

struct Building {
    double capacityJPerK = 1;
    double resistanceKPerW = 1;
    double windowsM2 = 0;
    double comfortC = 0;
    double radiatorW = 0;
};

enum class Setup { Thermostat, Radiators, FuelCell };

struct HeatSystem {
    Setup setup = Setup::Thermostat;
    Building building;
    FuelCell fuelCell;  ///< without that set-up, it and the electrolyzer take no current
    HeatElectrolyzer electrolyzer;
    GasTank tank;
};

/// Throws InputError for a stack whose voltage would fall to zero, or rise above its open-circuit voltage, and for a
/// room that changes within a few steps.
HeatSystem heatSystemOf(const Scenario& scenario);

}  // namespace capp
