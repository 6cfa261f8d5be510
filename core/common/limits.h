#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "core/common/tolerance.h"

namespace capp {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// A set-point that breaks a limit. That is a controller's bug, never a user's mistake.
class LimitBroken : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

[[noreturn]] void refuseSetPoint(const char* what, double low, double value, double high);

/// The value, cleared of a solver's rounding. Anything more throws LimitBroken.
inline double within(const char* what, double low, double value, double high) {
    constexpr double relativeSlack = 1e-8;
    const double slack = tolerance::setPoint + relativeSlack * std::abs(value);
    if (!(value >= low - slack && value <= high + slack)) {
        refuseSetPoint(what, low, value, high);
    }
    return std::max(std::min(std::abs(value) < tolerance::rounding ? 0 : value, high), low);
}

}  // namespace capp
