#pragma once

#include <optional>
#include <vector>

#include "core/series/series.h"

namespace capp {

/// How a series from another year is laid on the run.
enum class Alignment {
    ByDate,    ///< weather: the same date and time of day
    ByWeekday  ///< demand and prices: moved by the fewest days that match the weekdays, at the same clock time
};

/// The days, a whole number of weeks, that lead from one year to about the same date in another.
std::chrono::days weekdayShift(int fromYear, int toYear);

namespace internal {
/// A typical year of demand that has a weekend, in a real year that has its weekends on those dates. A weekend is two
/// days after another that use clearly less than the other five. Nothing for any other series.
std::optional<Series> onItsWeekdays(const Series& series);
}  // namespace internal

/// Finds, for an instant of the run, the instant of a series that stands for it.
class Placement {
public:
    Placement(const Series& series, Zone zone, Alignment alignment);

    /// Nothing where the series has no such time.
    std::optional<Instant> sourceOf(Instant instant) const;
    /// The series' mean over each step. It stops at the first step that the series does not cover.
    std::vector<double> resample(const TimeAxis& axis) const;

private:
    ClockTime clockAt(Instant instant) const;
    std::optional<Instant> movedByYears(Instant instant, int years) const;

    const Series* series_;
    Zone zone_;
    bool byWeekday_;
    Seconds standardOffset_;
    ClockTime firstMidnight_;
    ClockTime lastMidnight_;
};

}  // namespace capp
