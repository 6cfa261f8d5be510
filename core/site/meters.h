#pragma once

#include <set>
#include <string>
#include <utility>

namespace capp::internal {

/// Part of the site.
struct Meters {
    std::set<std::string, std::less<>>
        homesTables{};  ///< of the devices behind the homes' meters whose power is no series
};

/// What each part of a device has.
struct Metered {
    bool isOnHomesMeter = false;  ///< and the plant has a meter of its own
};

/// Lets a part add to a step of a linear model, and notes what it supplies behind the homes' meters.
template <typename Step, typename Add>
void meter(const Metered& part, Step& step, const Add& add) {
    if (!part.isOnHomesMeter) {
        add();
        return;
    }
    const auto othersKw = std::exchange(step.supplyKw, {});
    add();
    step.homesSupplyKw += step.supplyKw;
    step.supplyKw += othersKw;
}

}  // namespace capp::internal
