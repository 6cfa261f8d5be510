#pragma once

#include <cstddef>
#include <string_view>

namespace capp {

/// Where flows of one carrier meet. Every site has these two, and devices may bring further ones, numbered on.
enum class Bus { Electricity, Hydrogen };

namespace internal {

/// What stacks and engines give off. It is among a site's further buses only where a network can take some.
inline constexpr Bus wasteHeatBus{2};
/// For results only: each group of homes keeps a heat balance of its own.
inline constexpr Bus heatBus{3};

/// A bus in kW that no device closes: what it lacks is unserved, and what is left over is spilled.
struct FurtherBus {
    Bus bus;
    double unservedEurPerKwh = 0;     ///< steers, and is not paid
    std::string_view unservedColumn;  ///< empty if its users always give way
    std::string_view spilledColumn;
};

/// Its place in a list of all buses.
inline size_t placeOf(Bus bus) {
    return static_cast<size_t>(bus);
}

inline bool isFurther(Bus bus) {
    return bus > Bus::Hydrogen;
}

}  // namespace internal
}  // namespace capp
