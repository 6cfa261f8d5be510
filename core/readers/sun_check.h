#pragma once

#include <optional>
#include <string>

#include "core/series/series.h"
#include "core/series/sun.h"

namespace capp {

/// The hours by which a series' daylight comes after the sun's. Nothing if the series is too short, dark or coarse to
/// tell.
std::optional<double> daylightLagHours(const Series& light, const Position& position);

/// A warning if irradiance or PV output disagrees with the sun's position.
std::optional<std::string> checkAgainstSun(const Series& light, const Position& position);

}  // namespace capp
