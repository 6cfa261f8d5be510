#pragma once

#include "core/results/result.h"

namespace capp {

/// Throws InputError before the first step, or Cancelled.
Result simulateCity(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop);

}  // namespace capp
