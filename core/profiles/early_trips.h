#pragma once

#include "core/scenario/scenario.h"

namespace capp {

/// Part of the site: the hours before the time announced for which controllers have a car ready.
struct EarlyTrips {
    double hours = 0;
};

/// By how much a trip may leave before the time announced.
inline double mostEarlyHours(const Scenario& scenario) {
    const bool someAreEarly = scenario.uses("control.forecast") && scenario.text("control.forecast") == "realistic" &&
                              scenario.number("control.early_trips_percent") > 0;
    return someAreEarly ? 2 : 0;
}

inline EarlyTrips earlyTripsOf(const Scenario& scenario) {
    return {scenario.text("control.strategy") == "nominal" ? 0 : mostEarlyHours(scenario)};
}

}  // namespace capp
