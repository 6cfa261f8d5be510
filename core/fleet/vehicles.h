#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "core/common/tolerance.h"
#include "core/fleet/fleet_schedule.h"
#include "core/results/result.h"
#include "core/site/state.h"

namespace capp {

/// A set-point that breaks a limit. That is a controller's bug, never a user's mistake.
class LimitBroken : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

[[noreturn]] void refuseSetPoint(const char* what, double low, double value, double high);

/// The value, cleared of a solver's rounding. Anything more throws LimitBroken.
inline double within(const char* what, double low, double value, double high) {
    const double tolerance = 1e-4 + 1e-8 * std::abs(value);
    if (!(value >= low - tolerance && value <= high + tolerance)) {
        refuseSetPoint(what, low, value, high);
    }
    return std::max(std::min(std::abs(value) < tolerance::rounding ? 0 : value, high), low);
}

/// Over all cars, in one step.
struct FleetTotals {
    double parked = 0;
    double plugged = 0;
    double generating = 0;
    double starts = 0;
    double powerKw = 0;
    double fuelKg = 0;
    double refillKg = 0;
    double tripKg = 0;
    double roadKg = 0;
    double burntKg = 0;
    double wearEur = 0;
};

/// The real cars of any study's plant.
class Vehicles {
public:
    /// The cars must outlive it.
    Vehicles(std::span<const Car> cars, double stepHours) : cars_(cars), hours_(stepHours), records_(cars.size()) {}

    /// Checks a step's set-points and makes them its records. Throws LimitBroken.
    void take(std::span<const CarState> state, std::span<const CarOutlook> outlook,
              std::span<const CarSetPoint> points);
    /// Between take() and move(), the plant may change their power.
    std::span<CarRecord> records() { return records_; }
    std::span<const CarRecord> records() const { return records_; }
    /// Brings the state to the step's end. Throws LimitBroken.
    FleetTotals move(std::span<CarState> state);

private:
    std::span<const Car> cars_;
    double hours_;
    std::vector<CarRecord> records_;
};

}  // namespace capp
