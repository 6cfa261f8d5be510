#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/series/clock.h"

namespace capp {

/// A value that holds in some months, weekdays and clock hours. Each range may wrap round, as November to February
/// does.
struct TimeRule {
    int firstMonth = 1;
    int lastMonth = 12;
    int firstDay = 1;  ///< Monday
    int lastDay = 7;
    int fromMinute = 0;
    int toMinute = 24 * 60;  ///< the first that is not included
    double value = 0;

    /// A holiday counts as a Sunday.
    bool holdsAt(ClockTime time, bool isHoliday = false) const;

    /// "nov-feb", "mon-fri" and "16-21" or "7:30-23". The setters give false for text that is no such range.
    std::string months() const;
    std::string days() const;
    std::string hours() const;
    bool setMonths(std::string_view text);
    bool setDays(std::string_view text);
    bool setHours(std::string_view text);

    bool operator==(const TimeRule&) const = default;
};

/// That of the last rule that holds.
std::optional<double> valueAt(std::span<const TimeRule> rules, ClockTime time, bool isHoliday = false);

namespace internal {

/// Days of every year, or of one.
class Holidays {
public:
    /// From "01-01, 12-25, 2025-04-21". Throws InputError for a word that is no such date.
    explicit Holidays(std::string_view text = {});

    bool has(ClockTime time) const;

private:
    std::vector<std::chrono::month_day> yearly_;
    std::vector<ClockDay> single_;
};

}  // namespace internal

enum class OverStep { Mean, Least };

/// For each step of the axis. Where no rule holds, the value is that of the clock hour in `byHour`.
std::vector<double> valuesOn(const TimeAxis& axis, std::span<const double> byHour, std::span<const TimeRule> rules,
                             OverStep over = OverStep::Mean, const internal::Holidays& holidays = internal::Holidays());

}  // namespace capp
