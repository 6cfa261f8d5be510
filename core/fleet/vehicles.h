#pragma once

#include <span>
#include <vector>

#include "core/fleet/fleet_schedule.h"

namespace capp {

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
    double lackingKg = 0;  ///< of what the drivers who left wanted to leave with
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
