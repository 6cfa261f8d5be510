#pragma once

#include <vector>

#include "core/solver/expression.h"

namespace capp {

enum class SolveStatus {
    Optimal,
    AtLimit,  ///< feasible, but the search stopped before it was proved best
    Failed    ///< infeasible, or the solver's answer did not pass the checks
};

/// Unless it failed, the values have been checked against the model's own rows, and the cost worked out from them.
struct Solution {
    SolveStatus status = SolveStatus::Failed;
    double cost = 0;
    std::vector<double> values;

    bool usable() const { return status != SolveStatus::Failed; }
    double operator[](Variable variable) const { return values[variable.index]; }
    double operator[](const Expression& expression) const { return expression.valueAt(values); }
};

}  // namespace capp
