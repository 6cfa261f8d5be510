#pragma once

#include <algorithm>

#include "core/site/neighbourhood.h"

namespace capp {

/// Part of the state, where deliveries come in lots.
struct LotOrder {
    double lots = 0;  ///< that are on their way
    size_t dueStep = 0;
    double useKg = 0;     ///< by which the stock in tank and cars has lately fallen in a step
    double boughtKg = 0;  ///< that is still in the tank
    double keptKg = 0;    ///< above the tank's minimum: whatever is sold of this has been bought, or will be
};

/// What the supplier aims to keep in the tank, however little is used: a lot, or half of what leaves room for one.
inline double lotReserveKg(const Neighbourhood& site) {
    const double lotKg = site.hydrogen.delivery ? site.hydrogen.lotKg : 0;
    return std::min(lotKg, (site.tank.maxKg - site.tank.minKg - lotKg) / 2);
}

}  // namespace capp
