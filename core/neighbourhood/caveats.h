#pragma once

#include <vector>

#include "core/devices/run.h"

namespace capp::internal {

/// What a run takes for granted, where that could mislead a reader of its verdict.
std::vector<Finding> caveatsOf(const Run& run, const Figures& figures);

}  // namespace capp::internal
