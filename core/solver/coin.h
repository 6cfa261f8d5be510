#pragma once

// What the two solvers share of COIN-OR. Only core/solver includes this.

#include <ClpSimplex.hpp>

#include "core/common/errors.h"
#include "core/solver/linear_model.h"
#include "core/solver/solution.h"

namespace capp {

/// COIN's stand-in for infinity where the bound is infinite.
inline double coinBound(double bound) {
    return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

/// Hands the model to Clp, which is told to stay silent and to watch the stop flag.
void loadInto(ClpSimplex& simplex, const LinearModel& model, const StopFlag* stop);

/// Takes a solver's values if they are feasible and cost what it says they do. Otherwise the solution has failed.
void acceptIfRight(const LinearModel& model, const double* values, double claimedCost, Solution& solution);

}  // namespace capp
