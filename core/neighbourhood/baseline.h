#pragma once

#include <memory>

#include "core/results/result.h"

namespace capp {

/// The run that the scenario's costs are set against: its demand served by a connection or a generator that is large
/// enough, with the equipment that is there already and under the rules; or another scenario. Its name says which.
/// Throws InputError or Cancelled.
std::shared_ptr<const Result> baselineOf(const Scenario& scenario, const StopFlag* stop = nullptr);

}  // namespace capp
