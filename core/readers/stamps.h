#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/readers/layout.h"
#include "core/readers/stamp_text.h"

namespace capp {

/// A row's time, on whatever clock the file keeps.
struct Stamp {
    ClockTime clock;
    std::optional<Seconds> offset;
    ClockDay day{};  ///< as written, which for 24:00 is not that of the clock
};

struct Stamps {
    std::vector<Stamp> rows;
    bool typical = false;  ///< they have no year, or another for each month, and were put in the nominal one
    /// The rows number the periods of each day, so their times count from midnight, whatever the clock does meanwhile.
    bool countFromMidnight = false;
    std::vector<std::string> notes{};
};

/// Nothing if the row's time cells hold no time. Without a year column, the year is 0.
std::optional<WrittenStamp> writtenStamp(const Table& table, size_t row, const TimeColumns& columns);

/// The stamps of the given rows. `dates` is "day-first", "month-first", or empty to go by the whole column.
/// Throws InputError for a row without a valid time, and where the order of day and month cannot be told.
Stamps readStamps(const Table& table, const std::vector<size_t>& rows, const TimeColumns& columns,
                  std::string_view dates);

}  // namespace capp
