#pragma once

#include <optional>

#include "core/readers/table.h"
#include "core/series/clock.h"

namespace capp {

/// A table that had its times along two sides, written again with a row for each interval.
struct Unfolded {
    Table table;
    std::string format;
    std::string title;
};

/// From a row for each day and a column for each time of day. Nothing for another table.
std::optional<Unfolded> unfoldDayRows(const Table& table);

/// From a log with a row for each change of state, one with a row for each step. Nothing for another table.
std::optional<Table> evenedHistory(const Table& table);

/// From Australia's meter data file, NEM12. Nothing for another table.
std::optional<Unfolded> unfoldNem12(const Table& table);

/// A year from standard days by season or month and kind of day, as the BDEW publishes them. Nothing for another table.
std::optional<Unfolded> unfoldTypeDays(const Table& table, const Zone& zone, std::string_view decimal);

}  // namespace capp
