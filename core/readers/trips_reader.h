#pragma once

#include <vector>

#include "core/scenario/value.h"

namespace capp {

struct Trip {
    size_t car = 0;  ///< from 0
    Instant departure;
    Instant arrival;
    double km = 0;
};

/// From a table with the columns car (from 1), departure, arrival and km. Throws InputError.
std::vector<Trip> readTrips(const SeriesSource& source, const Zone& localZone);

}  // namespace capp
