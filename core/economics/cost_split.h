#pragma once

#include <algorithm>

#include "core/common/numerics.h"

namespace capp {

/// A system's yearly cost, split between hydrogen and electricity. Driving pays the price of hydrogen for its share,
/// and electricity bears all the rest.
struct CostSplit {
    double annualEur = 0;
    double hydrogenEur = 0;  ///< of all that makes, buys, stores and moves it, with the electricity that goes into it
    double hydrogenKg = 0;   ///< used for anything
    double drivingKg = 0;
    double servedKwh = 0;

    /// NaN where none is used.
    double eurPerKg() const { return ratioOf(hydrogenEur, hydrogenKg); }
    double drivingEur() const { return hydrogenEur * drivingKg / std::max(hydrogenKg, tolerance::rounding); }
    double eurPerKwh() const { return ratioOf(annualEur - drivingEur(), servedKwh); }
};

}  // namespace capp
