#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/readers/table.h"
#include "core/readers/units.h"
#include "core/series/sun.h"

namespace capp {

enum class StampAt { Start, Middle, End };

/// Which columns hold the time: a stamp, a date and a time, or numbers. None of them means a bare year of values.
struct TimeColumns {
    std::optional<size_t> date{};  ///< with or without its time
    std::optional<size_t> time{};
    std::optional<size_t> year{};
    std::optional<size_t> month{};
    std::optional<size_t> day{};
    std::optional<size_t> minute{};

    bool any() const { return date || month; }
    bool has(size_t column) const {
        return date == column || time == column || year == column || month == column || day == column ||
               minute == column;
    }
};

struct ValueColumn {
    std::string heading;
    std::vector<size_t> parts;  ///< the table's columns that add up to it
    Quantity quantity = Quantity::Unknown;
    const Unit* unit = nullptr;
    double scale = 1;       ///< 0.1 for tenths of the unit
    double noValue = -999;  ///< the number that stands for a missing one, beside the usual negative ones
};

/// A format's description of a table: where things are, and what the file does not say about itself.
struct Layout {
    std::string format;  ///< for programs: "knmi"
    std::string title;   ///< for people
    size_t firstRow = 0;
    TimeColumns time{};
    std::optional<StampAt> stamp{};  ///< if not known, the stamps decide
    std::optional<Zone> zone{};      ///< if not known, the user's
    std::vector<ValueColumn> columns{};
    std::optional<Position> position{};
    Seconds shift{0};                     ///< added to every stamp
    std::optional<double> capacityKw{};   ///< of the plant whose output it holds
    std::optional<double> windHeightM{};  ///< if not in the column's heading
    bool clockFromSun = false;            ///< it keeps a standard time that only its daylight tells
    std::optional<size_t> endRow{};
    std::optional<size_t> groupColumn{};  ///< its text tells apart series that follow each other down the rows
    std::vector<std::string> warnings{};

    /// Adds the column with this heading in the row above the first, if the table has it.
    void addColumn(const Table& table, std::string_view heading, Quantity quantity, std::string_view unit,
                   double scale = 1) {
        if (const auto column = table.findColumn(firstRow - 1, heading)) {
            columns.push_back({std::string(heading), {*column}, quantity, findUnit(unit), scale});
        }
    }
};

}  // namespace capp
