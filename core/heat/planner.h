#pragma once

#include <span>
#include <vector>

#include "core/common/errors.h"
#include "core/heat/plant.h"

namespace capp {

/// A stretch of a plan: a whole number of the plant's steps.
struct HeatStage {
    size_t steps = 0;
    HeatSetPoints points{};
    double roomC = 0;  ///< at its end
    double netKw = 0;
};

inline constexpr size_t heatStepsPerHour = 18;

/// Plans the steps ahead, which have their weather, price and band, as a MILP with piecewise-linear curves: the first
/// hour in stages of 20 minutes, and the rest by the hour. Nothing if the solve failed. Throws Cancelled. `startsToday`
/// are those made so far in the 24 hours of which `stepsToday` have passed.
std::vector<HeatStage> planHeat(const HeatSystem& system, const HeatState& state, std::span<const HeatStep> ahead,
                                double startsToday, size_t stepsToday, const StopFlag* stop);

}  // namespace capp
