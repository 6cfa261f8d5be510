#pragma once
// What is known of a place's temperature beyond the year that is run.

#include <optional>
#include <string>
#include <vector>

#include "core/series/series.h"
#include "core/series/sun.h"

namespace capp::internal {

struct AirClimate {
    std::vector<double> daysC;  ///< a normal year's days, as feltDays() weights them, in any order
    double coldWeekC = 0;       ///< the mean of the week that comes once in ten years
    std::string origin;         ///< "the normal year of the Dutch coast climate"
};

/// The built-in climate whose station is near the place, if there is one.
std::optional<std::string> climateNear(Position place);
AirClimate airClimateOf(const std::string& climate);
/// From a series of a year or more.
AirClimate airClimateOf(const Series& airC, const Zone& zone);

/// For each value, the mean of its day and of the three before it, weighted 1, ½, ¼ and ⅛: what a building feels.
Series feltDays(const Series& airC, const Zone& zone);

/// A week with that mean from the axis's start, with the days that lead up to it. It comes again if the axis is longer.
Series coldSpellAir(const TimeAxis& axis, double meanC);

}  // namespace capp::internal
