#pragma once

#include <optional>
#include <vector>

#include "core/site/storage_values.h"

namespace capp {

/// How a site with an endless tank answers to the worth of hydrogen.
struct HydrogenResponse {
    std::vector<double> eurPerKg;            ///< rising from 0
    std::vector<std::vector<double>> netKg;  ///< what the stock gains on each day, at each of those values
};

struct HydrogenPolicy {
    std::vector<double> eurPerKg;  ///< as StorageValues has them
    double startKg = 0;
};

/// Goes back through the run in stages of so many days, as hydro operators do for water. Unless `startKg` is given,
/// the run starts at the level at which it ends.
HydrogenPolicy hydrogenPolicy(const HydrogenResponse& response, double capacityKg, size_t stageDays,
                              std::optional<double> startKg);

/// A stage's values rest on the days that are no further than this from its middle.
constexpr size_t seasonDays = 14;

}  // namespace capp
