#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/readers/layout.h"
#include "core/scenario/value.h"

namespace capp {

/// A column of a data file, placed in time but still in the file's unit.
struct DataColumn {
    std::string heading;
    Quantity quantity = Quantity::Unknown;
    const Unit* unit = nullptr;  ///< null if the file does not say
    Series series;
    std::string fault;  ///< why it cannot be read; that only matters to someone who uses it
    Role role = Role::Named;
    std::string_view other{};           ///< what it holds, in words, if that is no quantity
    std::string unknownUnit{};          ///< what the file gives for a unit, if that is not known
    const Unit* assumedUnit = nullptr;  ///< the likeliest where none is stated, if not the model's own
    std::string_view currency{};        ///< that a heading or title names
    std::vector<std::string> aliases{};
    std::vector<std::string_view> rowCurrencies{};  ///< for each interval, if rows name any
    std::vector<Gap> spans{};                       ///< intervals that share one row's value
    std::string note{};                             ///< on how its numbers were read
};

/// The unit that a column is read in.
struct UnitReading {
    const Unit* unit = nullptr;
    bool isAssumed = false;  ///< neither the file nor the user has named one
};

/// What a data file holds.
struct Dataset {
    std::string fileName;
    std::string format;
    std::string title;
    std::optional<Position> position;
    StampAt stamp = StampAt::Start;
    Zone zone;
    std::vector<DataColumn> columns;
    std::vector<std::string> warnings;
    std::optional<double> capacityKw{};
    std::optional<double> windHeightM{};
    std::vector<Gap> leapDays{};       ///< each 29 February that the file leaves out
    std::vector<std::string> notes{};  ///< what the reader chose where the file says nothing, a sentence each
    bool hasOffsets = false;           ///< its stamps carry their own
    std::optional<double> elevationM{};
    std::optional<Seconds> sunInstant{};  ///< after its interval's start, if irradiance is for an instant
    std::string currency = "EUR";         ///< the scenario's
    std::optional<double> rate{};         ///< what one of any other currency is worth in that

    /// "each stamp ends its interval, in UTC"
    std::string describeStamps() const;
    /// At which a column's wind was measured, if the file says.
    std::optional<double> heightOf(const DataColumn& wind) const;
    /// The first column of that quantity, one that says so before one that only suggests it; or null.
    const DataColumn* find(Quantity quantity) const;
    /// The column that best shows when it is day, or null.
    const DataColumn* findLight() const;
    /// The column of that heading; without one, the only one that is of the quantity. Throws InputError otherwise.
    const DataColumn& choose(Quantity quantity, const std::string& heading) const;
    /// The first currency other than the scenario's that a price is in; empty if there is none.
    std::string_view foreignCurrencyOf(const DataColumn& column) const;
    /// `unit` overrules the file's. Throws InputError for one that is not known, or is not of the quantity.
    UnitReading unitOf(const DataColumn& column, Quantity quantity, const std::string& unit = {}) const;
    /// A column as the quantity, in the model's unit. `unit` overrules the file's. Throws InputError if it cannot be.
    Series convert(const DataColumn& column, Quantity quantity, const std::string& unit = {}) const;
};

/// Recognises the file's format by its content, and reads it. Throws InputError.
Dataset readDataset(const DataFile& file, const ReadOptions& options, const Zone& localZone);

}  // namespace capp
