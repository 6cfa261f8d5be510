#pragma once

#include "core/results/figures.h"

namespace capp {

/// What is short, what binds and what is oversized.
std::vector<Finding> neighbourhoodFindings(const Result& result);

}  // namespace capp
