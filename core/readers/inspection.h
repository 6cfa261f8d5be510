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
    size_t missingValues = 0;  ///< without a leap day that the file leaves out
};

/// How a data file is read, for `capp inspect` and the window's import.
struct Inspection {
    Dataset data;
    std::vector<ColumnReport> columns;
    std::vector<std::string> warnings;

    /// "8,760 steps of 60 min, 1 Jan to 31 Dec 2014; each stamp ends its interval, in UTC"
    std::string describeTime() const;
};

/// Throws InputError if no column can be read.
Inspection inspect(const DataFile& file, const ReadOptions& options, const Zone& localZone);

}  // namespace capp
