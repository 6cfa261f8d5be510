#pragma once

#include <array>
#include <limits>
#include <vector>

#include "core/scenario/scenario.h"

namespace capp {

/// On what terms a driver lets a parked car generate. Under any of them the car keeps its floor of fuel.
struct Contract {
    enum class Type {
        Control,  ///< any use
        Price,    ///< in hours when the aggregator offers at least the driver's price
        Volume    ///< a committed energy, spread evenly over a daily window
    };
    Type type = Type::Control;
    double leastEurPerKwh = 0;
    bool plugsInAtWork = false;
};

/// Who may generate when. Without drivers, every parked car may.
struct Contracts {
    std::vector<Contract> drivers{};
    size_t points = std::numeric_limits<size_t>::max();  ///< taken first come, first served
    std::vector<double> offerEurPerKwh{};                ///< by clock hour
    double windowStartHour = 0;
    double windowHours = 24;
    double volumeKw = 0;

    /// The most that a plugged-in car may give at this hour of the clock, by its contract alone.
    double mostKw(size_t car, double hour) const;
};

/// Each driver's type, price and place are drawn from the seed, so a changed share moves only the drivers that it must.
Contracts contractsOf(const Scenario& scenario);
/// The vehicle-to-grid points that are built: one for each car, unless they are limited.
size_t pointsOf(const Scenario& scenario);

}  // namespace capp
