#pragma once

#include <cstdint>
#include <vector>

#include "core/common/limits.h"

namespace capp {

struct Car {
    double tankKg = 0;
    double reserveKg = 0;
    double initialKg = 0;
    double maxKw = 0;
    double kgPerKwh = 0;
    double standbyKgPerH = 0;
    double refillKg = 0;        ///< in one step
    double rampKw = unlimited;  ///< in one step
    double switchEur = 0;
    double costEurPerKwh = 0;
    double standbyEurPerH = 0;
    double balancingEurPerKwh = 0;
    double readyKg = 0;  ///< the least that its driver wants to leave with

    /// The fuel that it uses while on.
    double burnKg(double powerKw, double hours) const { return hours * (kgPerKwh * powerKw + standbyKgPerH); }
};

/// With the means of their figures, where a refill or a ramp counts for no more than the tank or the power.
Car meanCar(const std::vector<Car>& cars);

struct CarState {
    double fuelKg = 0;
    double powerKw = 0;
    bool on = false;
    std::uint32_t starts = 0;
    bool parked = false;  ///< in the last step
};

struct CarSetPoint {
    bool on = false;
    double powerKw = 0;
    double refillKg = 0;
    double roadKg = 0;
    double share = 0;  ///< σ: of the forecast error
};

/// What one car did in one step.
struct CarRecord {
    bool parked = false;
    bool plugged = false;
    bool on = false;
    double powerKw = 0;
    double balancingKw = 0;
    double refillKg = 0;
    double tripKg = 0;
    double roadKg = 0;
    double fuelKg = 0;
};

}  // namespace capp
