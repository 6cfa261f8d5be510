#pragma once

#include "core/scenario/scenario.h"

namespace capp {

/// By how much a trip may leave before the time announced.
inline double mostEarlyHours(const Scenario& scenario) {
    const bool someAreEarly = scenario.uses("control.forecast") && scenario.text("control.forecast") == "realistic" &&
                              scenario.number("control.early_trips_percent") > 0;
    return someAreEarly ? 2 : 0;
}

}  // namespace capp
