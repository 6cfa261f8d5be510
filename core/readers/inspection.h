#pragma once

#include <string>
#include <vector>

#include "core/readers/dataset.h"

namespace capp {

/// A column in the model's unit, before any gap is filled.
struct ColumnReport {
    std::string heading;
    Quantity quantity = Quantity::Unknown;
    std::string unit;  ///< the file's
    Series series;
    double least = missing;
    double most = missing;
    size_t missingValues = 0;         ///< without a leap day that the file leaves out
    std::optional<double> heightM{};  ///< of a wind speed
    std::string_view shownUnit{};     ///< that of `series`
    bool isUnitAssumed = false;
};

/// How a data file is read, for `capp inspect` and the window's import.
struct Inspection {
    Dataset data;
    std::vector<ColumnReport> columns;
    std::vector<std::string> warnings;
    bool isSeries = true;  ///< and not a table of trips or the like, whose values have no steps

    /// The column that the file is most likely there for.
    const ColumnReport& principal() const;
    /// "8,760 steps of 60 min, 1 Jan to 31 Dec 2014; each stamp ends its interval, in UTC"
    std::string describeTime() const;
};

/// Of values that are no time series.
ColumnReport reportOnValues(std::string heading, std::string_view fileUnit, std::string_view shownUnit,
                            std::vector<double> values);

/// Throws InputError if no column can be read.
Inspection inspect(const DataFile& file, const ReadOptions& options, const Zone& localZone);

}  // namespace capp
