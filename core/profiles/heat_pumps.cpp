#include "core/profiles/heat_pumps.h"

#include <algorithm>
#include <cmath>

namespace capp {

double heatPumpCop(double airC) {
    constexpr double supplyC = 45;
    return 0.45 * (supplyC + 273.15) / std::max(supplyC - airC, 20.0);
}

Series heatPumpDemand(const HeatPumps& pumps, const Series& airC) {
    constexpr double coolingAboveC = 18;
    constexpr double coolingCop = 4;
    const auto day = static_cast<size_t>(std::max<Seconds::rep>(std::chrono::days(1) / airC.step, 1));
    Series demand = airC;
    double total = 0;
    double known = 0;
    const auto count = [&](double celsius, double sign) {
        total += std::isnan(celsius) ? 0 : sign * celsius;
        known += std::isnan(celsius) ? 0 : sign;
    };
    for (size_t i = 0; i < airC.values.size(); ++i) {
        count(airC.values[i], 1);
        count(i >= day ? airC.values[i - day] : missing, -1);
        if (!std::isnan(airC.values[i])) {
            demand.values[i] = pumps.heatingKwPerK * std::max(internal::heatingBelowC - total / known, 0.0) /
                                   heatPumpCop(airC.values[i]) +
                               pumps.coolingKwPerK * std::max(total / known - coolingAboveC, 0.0) / coolingCop;
        }
    }
    return demand;
}

}  // namespace capp
