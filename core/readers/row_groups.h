#pragma once

#include <string>
#include <vector>

#include "core/readers/layout.h"

namespace capp {

/// The rows of one of the series that share a table's columns, such as a price area's.
struct RowGroup {
    std::string name;  ///< empty if the table has only one
    std::vector<size_t> rows{};
    /// Another register's row for the time of one of `rows`.
    struct Addend {
        size_t index;
        size_t row;
    };
    std::vector<Addend> addends{};
    std::vector<std::string> registers{};  ///< the names of those that were added up
};

/// In the order of their names. The registers of one meter make one group.
std::vector<RowGroup> rowGroups(const Table& table, const Layout& layout, const std::vector<size_t>& rows);

}  // namespace capp
