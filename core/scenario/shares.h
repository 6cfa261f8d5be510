#pragma once

#include <string_view>

#include "core/scenario/parameters.h"

namespace capp {

/// Whether the key is a share from 0 to 1, which people see in per cent.
inline bool isShare(const Parameter& spec) {
    const std::string_view name = spec.name();
    return spec.unit.empty() && spec.range.high == 1 &&
           (name.ends_with("fraction") || name.ends_with("share") || name.ends_with("efficiency") ||
            name == "curve_load" || name == "spread");
}

/// What a form multiplies the key's value by, and the unit that it then has.
inline double shownScale(const Parameter& spec) {
    return isShare(spec) ? 100 : 1;
}

inline std::string_view shownUnit(const Parameter& spec) {
    return isShare(spec) ? "%" : spec.unit;
}

}  // namespace capp
