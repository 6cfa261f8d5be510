#pragma once

#include <vector>

#include "core/series/clock.h"

namespace capp {

/// A week of use: one level while open on weekdays, another on Saturdays, and a third at all other times.
struct OpeningHours {
    double opens = 0;
    double closes = 24;
    double weekday = 1;
    double saturday = 1;
    double otherwise = 1;
};

/// For the first steps from the axis' start, scaled so that a week's mean is 1.
std::vector<double> weeklyPattern(const TimeAxis& axis, size_t steps, const OpeningHours& week);

}  // namespace capp
