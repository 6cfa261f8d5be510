#pragma once

#include <optional>
#include <string_view>

#include "core/series/clock.h"

namespace capp {

/// A date and time as written. Where day and month could be either way round, they stand in the order they came.
struct WrittenStamp {
    int year = 0;  ///< 0 if it has none
    int month = 0;
    int day = 0;
    bool orderIsOpen = false;       ///< `day` is then the first number and `month` the second
    std::optional<Seconds> time{};  ///< since midnight, up to 24 hours
    std::optional<Seconds> offset{};
};

/// Reads ISO 8601, dates with dots, slashes or month names, 20140113:0500 and their kin. Of a range, it gives the
/// start.
std::optional<WrittenStamp> parseStamp(std::string_view text);
/// Reads a spreadsheet's count of days, or Unix time. Any number might be one, so the heading must say that it is.
std::optional<WrittenStamp> parseSerialStamp(std::string_view text);
/// Adds a time column's "13:15", "1:15 PM", "13", "23 - 00" or fraction of a day to a date. False if it is none.
bool addTimeOfDay(std::string_view text, WrittenStamp& stamp);

}  // namespace capp
