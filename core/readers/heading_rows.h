#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/readers/table.h"

namespace capp {

/// The rows that head a table's data: one of names, perhaps with units, heights or meters below it, and with titles
/// above it that span several columns.
class HeadingRows {
public:
    /// `width` is that of the data, and `keyColumn` holds each row's time or other key.
    HeadingRows(const Table& table, size_t firstDataRow, size_t width, size_t keyColumn);

    bool any() const { return !rows_.empty(); }
    /// Where the lines of text above them end.
    size_t firstRow() const { return rows_.empty() ? firstDataRow_ : rows_.front(); }
    size_t width() const;
    /// What each row says about the column.
    std::vector<std::string> partsOf(size_t column) const;
    /// Those on one line: "Load (kW)", "wind_speed at 10 m".
    std::string heading(size_t column) const;

private:
    bool onlyQualifies(size_t row) const;

    const Table* table_;
    size_t firstDataRow_;
    size_t keyColumn_;
    std::vector<size_t> rows_;
};

}  // namespace capp
