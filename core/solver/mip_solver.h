#pragma once

#include <limits>

#include "core/common/errors.h"
#include "core/common/tolerance.h"
#include "core/solver/linear_model.h"
#include "core/solver/solution.h"

namespace capp {

/// When branch and bound may stop. There is no time limit, which would make results vary from run to run.
struct SearchLimits {
    int nodes = std::numeric_limits<int>::max();
    double relativeGap = tolerance::limit;
    double absoluteGap = 1e-5;
};

/// CBC's branch and cut. Only one may run at a time in a process. Throws Cancelled.
Solution solveMip(const LinearModel& model, const SearchLimits& limits, const StopFlag* stop = nullptr);

}  // namespace capp
