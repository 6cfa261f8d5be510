#pragma once

#include <limits>
#include <vector>

#include "core/series/clock.h"

namespace capp {

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// The year that holds a series without one of its own.
constexpr int nominalYear(bool hasLeapDay) {
    return hasLeapDay ? 2004 : 2001;
}

/// Means over equal intervals. A value that is not known is NaN.
struct Series {
    Instant start;
    Seconds step{3600};
    std::vector<double> values;
    /// A typical year or a bare column: its dates count, but its year and weekdays mean nothing.
    bool typical = false;

    Instant at(size_t index) const { return start + step * static_cast<Seconds::rep>(index); }
    Instant end() const { return at(values.size()); }
    bool covers(Instant instant) const { return start <= instant && instant < end(); }
    bool spansYear() const { return end() - start >= std::chrono::days(365); }

    /// The mean from one instant to another, each value weighted by its overlap, so that energy is kept. Outside the
    /// series its first or last value holds.
    double meanOver(Instant from, Instant to) const;
    /// NaN if no value is known.
    double meanOfKnown() const;
    size_t missingCount() const;
};

/// The mean of the known values in each month, by UTC; 0 for a month without any.
std::vector<double> monthlyMeans(const Series& series);

/// A run of unknown values.
struct Gap {
    size_t first = 0;
    size_t count = 0;
};

std::vector<Gap> gapsIn(const std::vector<double>& values);

/// Draws a straight line through each gap no longer than `longest`, and returns those gaps.
std::vector<Gap> fillShortGaps(Series& series, Seconds longest);

}  // namespace capp
