#pragma once

#include <vector>

#include "core/results/figures.h"
#include "core/results/result.h"

namespace capp {

/// What a decision to build rests on: capital, cost, saving, payback, the cost of electricity and hydrogen, CO₂ and
/// unserved load. A payback that never comes is infinite. A system without a baseline gives its usual headlines.
std::vector<Headline> decisionFiguresOf(const Result& result);

}  // namespace capp
