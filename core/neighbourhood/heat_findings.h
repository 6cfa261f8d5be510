#pragma once

#include <vector>

#include "core/devices/run.h"

namespace capp::internal {

/// What concerns the heat of the whole site, and no one group.
std::vector<Finding> heatFindingsOf(const Run& run);

}  // namespace capp::internal
