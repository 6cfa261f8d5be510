#include "core/series/placement.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace capp {

namespace chrono = std::chrono;

namespace {

/// A leap day that the other year lacks becomes 28 February.
ClockTime sameDateIn(int year, ClockTime time) {
    const chrono::year_month_day date(dayOf(time));
    const chrono::year_month_day moved = chrono::year(year) / date.month() / date.day();
    return ClockDay(moved.ok() ? moved : chrono::year(year) / 2 / 28) + (time - dayOf(time));
}

/// 366 days if the year that begins at the clock time holds a leap day.
Seconds yearLengthFrom(ClockTime time) {
    return sameDateIn(yearOf(time) + 1, time) - time;
}

}  // namespace

chrono::days weekdayShift(int fromYear, int toYear) {
    return chrono::round<chrono::weeks>(newYear(toYear) - newYear(fromYear));
}

std::optional<Series> internal::onItsWeekdays(const Series& series) {
    constexpr double weekendShare = 0.85;
    constexpr int daysOfWholeWeeks = 364;
    const chrono::year nominal(yearOf(ClockTime(series.start.time_since_epoch() + chrono::days(2))));
    const ClockDay first = newYear(static_cast<int>(nominal));
    if (!series.typical || !series.spansYear() ||
        chrono::abs(series.start.time_since_epoch() - first.time_since_epoch()) >= chrono::days(1)) {
        return std::nullopt;
    }
    std::array<double, 7> totals{};
    for (int day = 0; day < daysOfWholeWeeks; ++day) {
        const double mean = series.meanOver(series.start + chrono::days(day), series.start + chrono::days(day + 1));
        totals.at(static_cast<size_t>(day % 7)) += std::isnan(mean) ? 0 : mean;
    }
    const auto twoFrom = [&](int day) {
        return totals.at(static_cast<size_t>(day)) + totals.at(static_cast<size_t>(day + 1) % 7);
    };
    const int saturday = std::ranges::min(std::array{0, 1, 2, 3, 4, 5, 6}, {}, twoFrom);
    if (twoFrom(saturday) / 2 >=
        weekendShare * (std::accumulate(totals.begin(), totals.end(), 0.0) - twoFrom(saturday)) / 5) {
        return std::nullopt;
    }
    int year = 2001;
    while (chrono::year(year).is_leap() != nominal.is_leap() ||
           chrono::weekday(newYear(year) + chrono::days(saturday)) != chrono::Saturday) {
        ++year;
    }
    Series dated = series;
    dated.start += newYear(year) - first;
    dated.typical = false;
    return dated;
}

Placement::Placement(const Series& series, Zone zone, Alignment alignment)
    : series_(&series),
      zone_(std::move(zone)),
      byWeekday_(alignment == Alignment::ByWeekday && !series.typical),
      standardOffset_(zone_.standardOffset(yearOf(zone_.clockAt(series.start)))),
      firstMidnight_(chrono::round<chrono::days>(clockAt(series.start))),
      lastMidnight_(firstMidnight_ + chrono::round<chrono::days>(series.end() - series.start)) {}

ClockTime Placement::clockAt(Instant instant) const {
    // The sun ignores summer time, and people do not.
    if (byWeekday_) {
        return zone_.clockAt(instant);
    }
    return ClockTime(instant.time_since_epoch() + standardOffset_);
}

std::optional<Instant> Placement::movedByYears(Instant instant, int years) const {
    const ClockTime time = clockAt(instant);
    const int year = yearOf(time);
    const ClockTime sameDate = sameDateIn(year + years, time);
    Instant source = instant + (sameDate - time);
    if (byWeekday_ && years != 0) {
        const auto found = zone_.occurrencesOf(time + weekdayShift(year, year + years));
        source = zone_.offsetAt(found.last) == zone_.offsetAt(instant) ? found.last : found.first;
    }
    // The midnights, not the stamps, decide which year stands for a date: a zone offset must not change it.
    if (series_->spansYear() && !series_->covers(source) && firstMidnight_ <= sameDate && sameDate < lastMidnight_) {
        const Seconds length =
            byWeekday_ ? chrono::weeks(52) : std::min(yearLengthFrom(firstMidnight_), series_->end() - series_->start);
        source += source < series_->start ? length : -length;
    } else if (series_->spansYear() && years != 0 && (sameDate < firstMidnight_ || lastMidnight_ <= sameDate)) {
        return std::nullopt;
    }
    return series_->covers(source) ? std::optional(source) : std::nullopt;
}

std::optional<Instant> Placement::sourceOf(Instant instant) const {
    if (series_->covers(instant)) {
        return instant;
    }
    // Of the series' years, the one nearest to the instant is tried first.
    const int year = yearOf(clockAt(instant));
    const int first = yearOf(firstMidnight_) - 1;
    const int last = yearOf(lastMidnight_) + 1;
    const bool later = instant >= series_->end();
    for (int i = 0; i <= last - first; ++i) {
        if (const auto source = movedByYears(instant, (later ? last - i : first + i) - year)) {
            return source;
        }
    }
    // 365 days that hold a leap day lack one date, and the day or the week before stands in for it.
    return series_->spansYear() ? sourceOf(instant - chrono::days(byWeekday_ ? 7 : 1)) : std::nullopt;
}

std::vector<double> Placement::resample(const TimeAxis& axis) const {
    std::vector<double> means;
    means.reserve(axis.count);
    for (size_t k = 0; k < axis.count; ++k) {
        double value = 0;
        for (Instant now = axis.at(k); now < axis.at(k + 1);) {  // twice round where the series wraps
            const auto source = sourceOf(now);
            if (!source) {
                return means;
            }
            const Seconds length = std::min(axis.at(k + 1) - now, series_->end() - *source);
            value += series_->meanOver(*source, *source + length) * (inHours(length) / axis.stepHours());
            now += length;
        }
        means.push_back(value);
    }
    return means;
}

}  // namespace capp
