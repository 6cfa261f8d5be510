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
    std::vector<Gap> leapDays{};  ///< each 29 February that the file leaves out

    /// At which a column's wind was measured, if the file says.
    std::optional<double> heightOf(const DataColumn& wind) const;
    /// The first column of that quantity, or null.
    const DataColumn* find(Quantity quantity) const;
    /// The column that best shows when it is day, or null.
    const DataColumn* findLight() const;
    /// The column of that heading; without one, the only one that could be meant. Throws InputError otherwise.
    const DataColumn& choose(Quantity quantity, const std::string& heading) const;
    /// A column as the quantity, in the model's unit. `unit` overrules the file's. Throws InputError if it cannot be.
    Series convert(const DataColumn& column, Quantity quantity, const std::string& unit = {}) const;
};

/// Recognises the file's format by its content, and reads it. Throws InputError.
Dataset readDataset(const DataFile& file, const ReadOptions& options, const Zone& localZone);

}  // namespace capp
