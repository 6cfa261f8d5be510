#include "core/readers/stamps.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/series/series.h"

namespace capp {
namespace {

std::optional<int> wholeNumber(std::string_view text) {
    const auto value = parseNumber(text);
    const bool isWhole = value && *value >= 0 && *value < 10'000 && *value == std::floor(*value);
    return isWhole ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::optional<WrittenStamp> writtenDate(const Table& table, size_t row, const TimeColumns& columns) {
    if (columns.date) {
        const auto stamp = parseStamp(table.cell(row, *columns.date));
        return stamp ? stamp : parseSerialStamp(table.cell(row, *columns.date));
    }
    const auto year = columns.year ? wholeNumber(table.cell(row, *columns.year)) : 0;
    const auto month = wholeNumber(table.cell(row, *columns.month));
    const auto day = wholeNumber(table.cell(row, *columns.day));
    return year && month && day ? std::optional(WrittenStamp{*year, *month, *day}) : std::nullopt;
}

std::string timeText(const Table& table, size_t row, const TimeColumns& columns) {
    std::vector<std::string> cells;
    for (size_t column = 0; column < table.width(row); ++column) {
        if (columns.has(column)) {
            cells.emplace_back(table.cell(row, column));
        }
    }
    return cited(joined(cells, " "));
}

std::optional<ClockDay> dayIn(const WrittenStamp& stamp, bool monthFirst) {
    const bool swap = stamp.orderIsOpen && monthFirst;
    return calendarDay(stamp.year, swap ? stamp.day : stamp.month, swap ? stamp.month : stamp.day);
}

/// The days from the first date to the last, or nothing if one of them does not exist when read in this order.
std::optional<std::chrono::days> spread(const std::vector<WrittenStamp>& written, bool monthFirst) {
    ClockDay first = ClockDay::max();
    ClockDay last = ClockDay::min();
    for (const WrittenStamp& stamp : written) {
        const auto day = dayIn(stamp, monthFirst);
        if (!day) {
            return std::nullopt;
        }
        first = std::min(first, *day);
        last = std::max(last, *day);
    }
    return last - first;
}

/// Nothing if the dates read as well either way.
std::optional<bool> isMonthFirst(const std::vector<WrittenStamp>& written) {
    if (std::ranges::all_of(written, [](const WrittenStamp& s) { return !s.orderIsOpen || s.day == s.month; })) {
        return false;
    }
    const auto dayFirst = spread(written, false);
    const auto monthFirst = spread(written, true);
    if (!dayFirst || !monthFirst) {
        const auto valid = [&](bool order) {
            return std::ranges::count_if(written, [&](const WrittenStamp& s) { return dayIn(s, order).has_value(); });
        };
        return valid(true) > valid(false);
    }
    // No number is above 12. Days that follow each other in one order lie a month apart in the other.
    const bool hasTimes = std::ranges::any_of(written, [](const WrittenStamp& s) { return s.time > Seconds(0); });
    const bool oneIsClose = std::min(*dayFirst, *monthFirst).count() < 12 && *dayFirst != *monthFirst;
    return hasTimes && oneIsClose ? std::optional(*monthFirst < *dayFirst) : std::nullopt;
}

/// A typical year runs from January to December once, with each month from a year of its own.
bool hasMixedYears(const std::vector<WrittenStamp>& written, bool monthFirst) {
    const auto monthOf = [&](const WrittenStamp& stamp) {
        return stamp.orderIsOpen && monthFirst ? stamp.day : stamp.month;
    };
    size_t jumps = 0;
    for (size_t i = 1; i < written.size(); ++i) {
        const int months = monthOf(written[i]) - monthOf(written[i - 1]);
        const bool isLastMidnight = months == -11 && i + 1 == written.size();
        if (!isLastMidnight && (months < 0 || months > 1)) {
            return false;
        }
        jumps += !isLastMidnight && written[i].year != written[i - 1].year ? 1U : 0U;
    }
    return jumps > 0 && monthOf(written.front()) == 1 && monthOf(written[written.size() - 2]) == 12;
}

void moveToNominalYear(std::vector<WrittenStamp>& written, bool monthFirst) {
    const auto isOn = [&](const WrittenStamp& stamp, int month, int day) {
        return stamp.orderIsOpen && monthFirst ? stamp.day == month && stamp.month == day
                                               : stamp.month == month && stamp.day == day;
    };
    const int year =
        nominalYear(std::ranges::any_of(written, [&](const WrittenStamp& stamp) { return isOn(stamp, 2, 29); }));
    std::ranges::for_each(written, [&](WrittenStamp& stamp) { stamp.year = year; });
    if (written.size() > 1 && isOn(written.back(), 1, 1) && isOn(written[written.size() - 2], 12, 31)) {
        ++written.back().year;
    }
}

/// What was read as an offset west of Greenwich is the end of a range, if it moves with the time: "08:00-09:00".
void tellRangesFromOffsets(std::vector<WrittenStamp>& written) {
    const auto endsRange = [](const WrittenStamp& stamp) {
        constexpr Seconds day = std::chrono::days(1);
        return stamp.offset && stamp.time && (day - *stamp.offset - *stamp.time) % day <= std::chrono::hours(2);
    };
    if (written.size() > 2 && written[0].offset != written[1].offset && written[1].offset != written[2].offset &&
        std::ranges::all_of(written, endsRange)) {
        std::ranges::for_each(written, [](WrittenStamp& stamp) { stamp.offset.reset(); });
    }
}

/// The length of the periods, if the time column numbers them from 1 as markets do: a day then has up to 25 hours, 50
/// half hours or 100 quarters. Hours 1 to 24 are times, unless a day ends with 23.
std::optional<Seconds> numberedPeriod(const Table& table, const std::vector<size_t>& rows, const TimeColumns& columns) {
    int last = 0;
    int before = 0;
    bool hasShortDay = false;
    for (const size_t row : rows) {
        const auto number =
            columns.time && !columns.minute ? wholeNumber(table.cell(row, *columns.time)) : std::nullopt;
        if (!number || *number == 0) {
            return std::nullopt;
        }
        hasShortDay = hasShortDay || (before == 23 && *number == 1);
        last = std::max(last, before = *number);
    }
    for (const int perHour : {1, 2, 4}) {
        if (last == 25 * perHour || (last == 24 * perHour && (perHour > 1 || hasShortDay))) {
            return Seconds(std::chrono::hours(1)) / perHour;
        }
    }
    return std::nullopt;
}

/// Markets went from hours to shorter periods. Gives how many of the first rows belong to whole days of hours.
size_t rowsOfHours(const Table& table, const std::vector<size_t>& rows, size_t column) {
    size_t count = 0;
    for (size_t i = 1; i < rows.size(); ++i) {
        const int before = wholeNumber(table.cell(rows[i - 1], column)).value_or(0);
        if (wholeNumber(table.cell(rows[i], column)) == 1) {
            if (before < 23 || before > 25) {
                break;
            }
            count = i;
        }
    }
    return count;
}

}  // namespace

std::optional<WrittenStamp> writtenStamp(const Table& table, size_t row, const TimeColumns& columns) {
    auto stamp = writtenDate(table, row, columns);
    if (!stamp || (columns.time && !addTimeOfDay(table.cell(row, *columns.time), *stamp))) {
        return std::nullopt;
    }
    if (columns.minute) {
        const auto minute = wholeNumber(table.cell(row, *columns.minute));
        if (!minute || *minute > 60) {
            return std::nullopt;
        }
        stamp->time = stamp->time.value_or(Seconds(0)) + std::chrono::minutes(*minute);
    }
    return stamp;
}

Stamps readStamps(const Table& table, const std::vector<size_t>& rows, const TimeColumns& columns,
                  std::string_view dates) {
    std::vector<WrittenStamp> written;
    written.reserve(rows.size());
    const auto period = numberedPeriod(table, rows, columns);
    const size_t hourRows = period ? rowsOfHours(table, rows, *columns.time) : 0;
    for (const size_t row : rows) {
        auto stamp = period ? writtenDate(table, row, columns) : writtenStamp(table, row, columns);
        if (!stamp) {
            throw table.error(row, fmt::format("{} is not a date and time", timeText(table, row, columns)));
        }
        if (period) {
            stamp->time = (written.size() < hourRows ? Seconds(std::chrono::hours(1)) : *period) *
                          (*wholeNumber(table.cell(row, *columns.time)) - 1);
        }
        if (!written.empty() && (stamp->year == 0) != (written.front().year == 0)) {
            throw table.error(row, fmt::format("{} has {} year, unlike the rows above", timeText(table, row, columns),
                                               stamp->year == 0 ? "no" : "a"));
        }
        written.push_back(*stamp);
    }
    tellRangesFromOffsets(written);
    const bool hasYears = written.empty() || written.front().year != 0;
    if (!hasYears) {
        std::ranges::for_each(written, [](WrittenStamp& stamp) { stamp.year = nominalYear(true); });
    }
    const auto monthFirst = dates.empty() ? isMonthFirst(written) : dates == "month-first";
    if (!monthFirst) {
        const auto open = std::ranges::find_if(written, [](auto& s) { return s.orderIsOpen && s.day != s.month; });
        const size_t row = rows[static_cast<size_t>(open - written.begin())];
        throw table.error(row, fmt::format(R"({} could have the day or the month first: set dates = "day-first" or )"
                                           R"("month-first" for this series)",
                                           timeText(table, row, columns)));
    }
    const bool mixed = hasYears && written.size() > 300 && hasMixedYears(written, *monthFirst);
    if (mixed || !hasYears) {
        moveToNominalYear(written, *monthFirst);
    }
    std::vector<Stamp> stamps;
    stamps.reserve(rows.size());
    for (size_t i = 0; i < rows.size(); ++i) {
        const auto day = dayIn(written[i], *monthFirst);
        if (!day) {
            throw table.error(rows[i],
                              fmt::format("{} is not a day of the calendar", timeText(table, rows[i], columns)));
        }
        if (written[i].offset < -std::chrono::hours(14) && written[i].offset) {
            throw table.error(rows[i], fmt::format("{} is not a date and time", timeText(table, rows[i], columns)));
        }
        stamps.push_back({*day + written[i].time.value_or(Seconds(0)), written[i].offset, *day});
    }
    Stamps found{.rows = std::move(stamps), .typical = mixed || !hasYears, .countFromMidnight = period.has_value()};
    if (dates.empty() && std::ranges::any_of(written, &WrittenStamp::orderIsOpen)) {
        found.notes.push_back(fmt::format("Dates have the {} first.", *monthFirst ? "month" : "day"));
    }
    if (period) {
        found.notes.push_back(
            fmt::format("Each day's periods of {} minutes are numbered from 1.", 60 * inHours(*period)));
    }
    return found;
}

}  // namespace capp
