#pragma once

#include "core/results/chart.h"
#include "core/results/result.h"

namespace capp::internal {

/// Every amount in the annual cost of a design and of its baselines, with what it is worked out from. Each group ends
/// in its total.
DataTable statementOf(const Result& result);

}  // namespace capp::internal
