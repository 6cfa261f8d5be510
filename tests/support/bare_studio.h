#pragma once

#include <memory>
#include <string>

#include "tests/support/studio.h"

namespace capp::testing {

inline constexpr const char* bareWindowSite =
    "time.days = 3\ntime.start = 2025-06-02T00:00:00\nwind.turbines = 0\nfleet.cars = 0\n"
    "tank.max_kg = 0\nelectrolyzer.max_kw = 0\ngrid.import_limit_kw = 300\ncontrol.horizon_steps = 6\n";

inline std::unique_ptr<Studio> bareStudio(const std::string& more = "") {
    return Studio::of(bareWindowSite + more);
}

}  // namespace capp::testing
