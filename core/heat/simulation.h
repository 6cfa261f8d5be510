#pragma once

#include <vector>

#include "core/heat/plant.h"
#include "core/results/result.h"

namespace capp {

/// The run's steps with only their weather, price and comfort band. Throws InputError for data that cannot be used.
std::vector<HeatStep> heatInputs(const Scenario& scenario, Provenance& provenance);

/// Throws InputError before the first step, or Cancelled.
Result simulateHeat(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop);

}  // namespace capp
