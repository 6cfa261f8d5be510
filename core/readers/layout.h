#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/readers/headings.h"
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
    Role role = Role::Named;
    std::string_view other{};                ///< what it holds, in words, if that is no quantity
    std::string unknownUnit{};               ///< what the file gives for a unit, if that is not known
    const Unit* assumedUnit = nullptr;       ///< the likeliest where none is stated, if not the model's own
    std::string_view currency{};             ///< that a heading or title names
    std::optional<size_t> unitColumn{};      ///< whose cells give each row's unit
    std::optional<size_t> currencyColumn{};  ///< and its currency
    std::vector<size_t> kindColumns{};       ///< whose cells say what is measured
    std::vector<std::string> aliases{};      ///< shorter names: each of its heading rows, and its place
    std::optional<size_t> statusColumn{};    ///< whose cells may say that a value is none
    bool isVector = false;                   ///< its parts are components, and it is their length

    void setSense(const Sense& sense) {
        quantity = sense.quantity;
        role = sense.role;
        other = sense.other;
    }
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

    std::vector<size_t> subgroupColumns{};  ///< that tell apart what `groupColumn` leaves together
    std::optional<double> elevationM{};
    /// Irradiance is for an instant, so long after its interval's start, and is no mean.
    std::optional<Seconds> sunInstant{};
    bool isStandardTime = false;       ///< the clock ignores summer time
    bool sunFromData = false;          ///< that instant, and the hour, may have to be found from the irradiance
    std::vector<std::string> notes{};  ///< what was chosen where the file says nothing
    std::string_view dates{};          ///< as the series' entry, where the format decides it
    bool followsClock = false;         ///< it has summer time, even if its stamps seem to run straight through

    /// Adds the column with this heading in the row above the first, if the table has it. Punctuation may differ, and
    /// so may a unit in brackets, which then holds.
    void addColumn(const Table& table, std::string_view heading, Quantity quantity, std::string_view unit,
                   double scale = 1);
};

}  // namespace capp
