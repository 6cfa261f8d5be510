#pragma once

#include <cstdint>

#include "core/series/series.h"

namespace capp {

/// Household demand in kW over the calendar years that the axis touches, by season, day type and clock hour.
/// Each year adds up to `annualKwh`.
Series syntheticDemand(const TimeAxis& axis, double annualKwh, std::uint64_t seed, bool isSouth = false);

}  // namespace capp
