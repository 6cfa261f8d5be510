#pragma once

#include <vector>

#include "core/readers/trips_reader.h"

namespace capp {

/// A file's trips laid on the axis, in order of car and departure. Trips from another year keep their weekdays and
/// clock times, and a file that spans a year wraps round.
std::vector<Trip> placeTrips(const std::vector<Trip>& trips, const TimeAxis& axis);

}  // namespace capp
