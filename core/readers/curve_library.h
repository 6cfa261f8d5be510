#pragma once

#include <string>
#include <vector>

#include "core/readers/table.h"

namespace capp {

/// A table with a row for each turbine: its powers under a header of wind speeds, or its speeds and powers as two
/// lists, as in SAM's library.
class CurveLibrary {
public:
    explicit CurveLibrary(const Table& table);

    /// None if the table is no library.
    std::vector<std::string> names() const;
    /// One turbine's points, as a table of two columns. Throws InputError unless the name, which may be empty in a
    /// library of one, is that of a turbine.
    Table curveOf(const std::string& name) const;

private:
    const Table* table_;
    size_t header_ = 0;
    std::vector<size_t> speedColumns_;  ///< one, if it holds lists
    size_t powerLists_ = 0;
    std::vector<size_t> turbineRows_;
};

}  // namespace capp
