#pragma once

#include <algorithm>

#include "core/site/neighbourhood.h"
#include "core/site/state.h"

namespace capp {

/// Part of the state, where deliveries come in lots.
struct LotOrder {
    double lots = 0;  ///< that are on their way
    size_t dueStep = 0;
    double useKg = 0;     ///< by which the stock in tank and cars has lately fallen in a step
    double boughtKg = 0;  ///< that is still in the tank
    double keptKg = 0;    ///< above the tank's minimum: whatever is sold of this has been bought, or will be
};

/// What orders aim to keep in the tank, however little is used: a lot, or half of what leaves room for one.
inline double lotReserveKg(const Neighbourhood& site) {
    const double lotKg = site.hydrogen.delivery ? site.hydrogen.lotKg : 0;
    return std::min(lotKg, (site.tank.maxKg - site.tank.minKg - lotKg) / 2);
}

/// What a sale that earns less than a lot costs must leave above the tank's minimum.
inline double keptKg(const Neighbourhood& site, const State& state) {
    return std::max(state.more.of<LotOrder>().keptKg, lotReserveKg(site));
}

namespace internal {

/// Part of the set-points.
struct LotSetPoint {
    double lots = 0;    ///< to order now
    double keptKg = 0;  ///< from sales, beside what has been bought
};

}  // namespace internal

}  // namespace capp
