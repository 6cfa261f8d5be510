#pragma once

#include <span>
#include <vector>

#include "core/readers/inspection.h"
#include "core/scenario/value.h"

namespace capp {

struct Trip {
    size_t car = 0;  ///< from 0
    Instant departure;
    Instant arrival;
    double km = 0;
};

/// The units of a trip's distance.
std::span<const Unit> distanceUnits();

bool holdsTrips(const Table& table);

/// From a table with columns of the car (from 1, or by name), departure, arrival and distance. `read` is told how they
/// were read. Throws InputError.
std::vector<Trip> readTrips(const SeriesSource& source, const Zone& localZone, Inspection* read = nullptr);

}  // namespace capp
