#pragma once
// The plain values that the electric cars' plant and plans share.

#include <algorithm>
#include <vector>

#include "core/fleet/fleet_schedule.h"

namespace capp {

enum class Charging { AtOnce, Smart, VehicleToGrid };

/// Part of the site. The cars are alike.
struct ElectricCars {
    size_t count = 0;
    Charging charging = Charging::Smart;
    double batteryKwh = 0;
    double chargerKw = 0;
    double efficiency = 1;  ///< each way
    double initialKwh = 0;
    double reserveKwh = 0;
    double readyKwh = 0;
    double wearEurPerKwh = 0;
    double publicEurPerKwh = 0;
    double missedEurPerKwh = 0;

    bool givesBack() const { return charging == Charging::VehicleToGrid; }

    /// What a car should leave with for an absence that takes so much.
    double wantedKwh(double absenceKwh) const { return std::min(std::max(readyKwh, absenceKwh), batteryKwh); }
};

/// Part of the inputs. A journey's fuel is in kWh.
struct ElectricDrivers {
    FleetSchedule schedule{};
};

/// Part of the state.
struct ElectricCarLevels {
    std::vector<double> kwh;
    std::vector<char> wasParked;
};

/// Charging is positive.
struct ElectricCarSetPoints {
    std::vector<double> kw;
    std::vector<double> leastKw;  ///< below which following the error would leave its driver short
    double share = 0;
};

}  // namespace capp
