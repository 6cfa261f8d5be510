#include "core/series/timetable.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <numeric>

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"

namespace capp {
namespace {

constexpr int minutesADay = 24 * 60;
constexpr auto monthWords =
    std::to_array<std::string_view>({"january", "february", "march", "april", "may", "june", "july", "august",
                                     "september", "october", "november", "december"});
constexpr auto dayWords =
    std::to_array<std::string_view>({"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});

bool isInCycle(int first, int value, int last) {
    return first <= last ? first <= value && value <= last : first <= value || value <= last;
}

std::optional<int> wholeIn(std::string_view text) {
    int value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    return error == std::errc() && end == text.end() && value >= 0 && value < 100 ? std::optional(value) : std::nullopt;
}

/// From 1, by at least three letters of its name.
std::optional<int> placeIn(std::span<const std::string_view> names, std::string_view text) {
    const auto found = std::ranges::find_if(
        names, [&](std::string_view name) { return text.size() >= 3 && name.starts_with(lowered(text)); });
    return found == names.end() ? std::nullopt : std::optional(static_cast<int>(found - names.begin()) + 1);
}

std::optional<int> minuteIn(std::string_view text) {
    const size_t colon = text.find(':');
    const auto hour = wholeIn(text.substr(0, colon));
    const auto minute = colon == std::string_view::npos ? 0
                        : text.size() == colon + 3      ? wholeIn(text.substr(colon + 1))
                                                        : std::nullopt;
    return hour && minute && *minute < 60 && *hour * 60 + *minute <= minutesADay ? std::optional(*hour * 60 + *minute)
                                                                                 : std::nullopt;
}

/// "a-b", or "a" for both ends.
template <typename Read>
bool readEnds(std::string_view text, const Read& read, int& first, int& last) {
    const size_t dash = text.find('-');
    const std::optional<int> from = read(trimmed(text.substr(0, dash)));
    const std::optional<int> to = dash == std::string_view::npos ? from : read(trimmed(text.substr(dash + 1)));
    if (!from || !to) {
        return false;
    }
    first = *from;
    last = *to;
    return true;
}

std::string endsText(std::span<const std::string_view> names, int first, int last) {
    const auto word = [&](int place) { return names[static_cast<size_t>(place - 1)].substr(0, 3); };
    return first == last ? std::string(word(first)) : fmt::format("{}-{}", word(first), word(last));
}

}  // namespace

bool TimeRule::holdsAt(ClockTime time, bool isHoliday) const {
    const auto minute = static_cast<int>(std::chrono::floor<std::chrono::minutes>(time - dayOf(time)).count());
    return isInCycle(fromMinute, minute, toMinute - 1) &&
           isInCycle(firstDay, isHoliday ? 7 : static_cast<int>(std::chrono::weekday(dayOf(time)).iso_encoding()),
                     lastDay) &&
           isInCycle(firstMonth, static_cast<int>(monthOf(time)) + 1, lastMonth);
}

std::string TimeRule::months() const {
    return endsText(monthWords, firstMonth, lastMonth);
}

std::string TimeRule::days() const {
    return endsText(dayWords, firstDay, lastDay);
}

std::string TimeRule::hours() const {
    const auto text = [](int minute) {
        return minute % 60 == 0 ? std::to_string(minute / 60) : fmt::format("{}:{:02}", minute / 60, minute % 60);
    };
    return text(fromMinute) + "-" + text(toMinute);
}

bool TimeRule::setMonths(std::string_view text) {
    const auto month = [](std::string_view word) {
        const auto number = wholeIn(word);
        return number >= 1 && number <= 12 ? number : placeIn(monthWords, word);
    };
    return readEnds(text, month, firstMonth, lastMonth);
}

bool TimeRule::setDays(std::string_view text) {
    return readEnds(
        text, [](std::string_view word) { return placeIn(dayWords, word); }, firstDay, lastDay);
}

bool TimeRule::setHours(std::string_view text) {
    int from = 0;
    int to = 0;
    if (!readEnds(text, minuteIn, from, to) || from == to || from == minutesADay) {
        return false;
    }
    fromMinute = from;
    toMinute = to == 0 ? minutesADay : to;
    return true;
}

std::optional<double> valueAt(std::span<const TimeRule> rules, ClockTime time, bool isHoliday) {
    const auto found =
        std::find_if(rules.rbegin(), rules.rend(), [&](const TimeRule& rule) { return rule.holdsAt(time, isHoliday); });
    return found == rules.rend() ? std::nullopt : std::optional(found->value);
}

std::vector<double> valuesOn(const TimeAxis& axis, std::span<const double> byHour, std::span<const TimeRule> rules,
                             OverStep over, const internal::Holidays& holidays) {
    // Values change only at multiples of this on the clock.
    const int grain = std::accumulate(rules.begin(), rules.end(), 60, [](int minutes, const TimeRule& rule) {
        return std::gcd(minutes, std::gcd(rule.fromMinute, rule.toMinute));
    });
    const Seconds piece = std::chrono::minutes(grain);
    std::vector<double> values(axis.count, over == OverStep::Mean ? 0 : std::numeric_limits<double>::infinity());
    for (size_t k = 0; k < axis.count; ++k) {
        for (Instant now = axis.at(k); now < axis.at(k + 1);) {
            const ClockTime time = axis.zone.clockAt(now);
            const Seconds length = std::min(piece - (time - dayOf(time)) % piece, axis.at(k + 1) - now);
            const double value =
                valueAt(rules, time, holidays.has(time)).value_or(byHour[static_cast<size_t>(hourOf(time))]);
            values[k] = over == OverStep::Mean ? values[k] + value * (inHours(length) / axis.stepHours())
                                               : std::min(values[k], value);
            now += length;
        }
    }
    return values;
}

internal::Holidays::Holidays(std::string_view text) {
    for (const std::string& word :
         std::vector<std::string>(absl::StrSplit(std::string(text), absl::ByAnyChar(",; "), absl::SkipEmpty()))) {
        constexpr int leapYear = 2000;
        std::vector<int> parts;
        for (const std::string& part : std::vector<std::string>(absl::StrSplit(word, '-'))) {
            parts.push_back(static_cast<int>(std::clamp(parseNumber(part).value_or(0), 0.0, 9999.0)));
        }
        const bool hasYear = parts.size() == 3 && parts.front() > 1900;
        const auto day = hasYear             ? calendarDay(parts[0], parts[1], parts[2])
                         : parts.size() == 2 ? calendarDay(leapYear, parts[0], parts[1])
                                             : std::nullopt;
        if (!day) {
            throw InputError(cited(word) + " is no date: write 12-25 for every year, or 2025-04-21 for one");
        }
        const std::chrono::year_month_day date(*day);
        if (hasYear) {
            single_.push_back(*day);
        } else {
            yearly_.emplace_back(date.month(), date.day());
        }
    }
}

bool internal::Holidays::has(ClockTime time) const {
    if (yearly_.empty() && single_.empty()) {
        return false;
    }
    const std::chrono::year_month_day date(dayOf(time));
    return std::ranges::count(single_, dayOf(time)) +
               std::ranges::count(yearly_, std::chrono::month_day(date.month(), date.day())) >
           0;
}

}  // namespace capp
