#pragma once

#include <vector>

#include "core/devices/run.h"

namespace capp::internal {

/// Whether an amount is large enough, beside an annual cost, to be called a difference. NaN is not.
bool isWorthTelling(double eur, double annualEur);

/// The verdict, and then what it turns on and what a reader must know of its baseline.
std::vector<Finding> verdictOf(const Run& run, const Figures& figures);

}  // namespace capp::internal
