#pragma once

#include "core/results/figures.h"

namespace capp {

/// The verdict, and then what is short, what binds and what is idle. Each says only what the steps show.
std::vector<Finding> neighbourhoodFindings(const Result& result);

}  // namespace capp
