#pragma once
// What goes into and out of each bus, in the steps in view.

#include <string>
#include <utility>
#include <vector>

#include "core/devices/flow.h"
#include "core/results/plots.h"

namespace capp::internal {

struct BusBalance {
    using Entries = std::vector<std::pair<std::string, double>>;

    Carrier carrier;
    Entries supplied{};  ///< in its unit, without those that are nothing
    Entries used{};
};

/// Of the buses on which something flows.
std::vector<BusBalance> balancesOf(const Excerpt& run);
/// Of those buses, with widths in kWh.
Sankey sankeyOf(const Excerpt& run, const std::vector<Bus>& buses);

}  // namespace capp::internal
