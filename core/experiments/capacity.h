#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/common/errors.h"
#include "core/scenario/scenario.h"

namespace capp {

/// Whether the year's LP can choose this key of the scenario.
bool isPlannedByCapacity(const Scenario& scenario, std::string_view key);

/// The task "capacity": the sizes of least annual cost with perfect foresight, by key. A word "table.key=from:to" frees
/// a size, and "co2=PRICE" adds so many euros for each kg emitted. It is where a search starts, not a result.
std::map<std::string, double> capacityPlan(const Scenario& base, const std::vector<std::string>& words,
                                           const StopFlag* stop);

}  // namespace capp
