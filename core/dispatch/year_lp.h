#pragma once

#include <optional>

#include "core/common/errors.h"
#include "core/site/year_part.h"

namespace capp {

/// One LP over the whole run, with perfect foresight. It drops most that is whole (least powers, single units)
/// and the ramps, so no controller can cost less, once stock that it used up is paid for. The totals have the keys of a
/// summary, and those of the free sizes. Throws Cancelled.
YearTotals solveYear(const Neighbourhood& site, const Inputs& inputs, const YearQuestion& question,
                     const StopFlag* stop = nullptr);

}  // namespace capp
