#pragma once

#include <vector>

#include "core/site/storage_values.h"

namespace capp {

/// How a site with an endless tank answers to the worth of hydrogen.
struct HydrogenResponse {
    std::vector<double> eurPerKg;            ///< rising from 0
    std::vector<std::vector<double>> netKg;  ///< what the stock gains on each day, at each of those values
    double heldKg = 0;  ///< of the stock, that drivers keep: with no more, the store is as good as empty
};

/// The values as StorageValues has them, for a run that is to end at the level at which it starts. It goes back through
/// the run in stages of so many days, as hydro operators do for water.
std::vector<double> hydrogenValues(const HydrogenResponse& response, double capacityKg, size_t stageDays,
                                   double startKg);

/// The level at which such runs would come to start, if one followed another.
double steadyLevelKg(const HydrogenResponse& response, double capacityKg, size_t stageDays);

/// A stage's values rest on the days that are no further than this from its middle.
constexpr size_t seasonDays = 14;

}  // namespace capp
