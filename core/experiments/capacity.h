#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/common/errors.h"
#include "core/devices/device.h"

namespace capp {

/// The device's size that the key is, if it is one in the scenario's kind of system.
std::optional<Size> sizeNamed(const Scenario& scenario, std::string_view key);

/// Whether the year's LP can choose this key of the scenario.
bool isPlannedByCapacity(const Scenario& scenario, std::string_view key);

/// The task "capacity": the sizes of least annual cost with perfect foresight, by key, and its "unserved_kwh". A
/// word "table.key=from:to" frees a size, "co2=PRICE" adds so much for each kg emitted, and "serve=all" makes unserved
/// load far dearer. It keeps room for the forecast error. It is where a search starts, not a result.
std::map<std::string, double> capacityPlan(const Scenario& base, const std::vector<std::string>& words,
                                           const StopFlag* stop);

}  // namespace capp
