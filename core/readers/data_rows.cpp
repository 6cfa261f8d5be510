#include "core/readers/data_rows.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/readers/numbers.h"
#include "core/readers/stamp_text.h"

namespace capp {
namespace {

/// Such as #DIV/0! or #NAME?
bool isSpreadsheetError(std::string_view cell) {
    return cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?')) &&
           cell.find(' ') == std::string_view::npos;
}

}  // namespace

std::vector<size_t> dataRows(const Table& table, size_t firstRow, size_t keyColumn) {
    const auto isFooter = [&](size_t row) {
        const std::string_view key = table.cell(row, keyColumn);
        const std::string first = lowered(table.cell(row, 0));
        const bool isTotal = first.starts_with("tot") || first.starts_with("sum") || first.starts_with("gesamt");
        const bool startsLikeData =
            !key.empty() && (isDigit(key[0]) || isLocalNumber(key) || parseStamp(key) || isSpreadsheetError(key));
        return isTotal || !(startsLikeData || (table.width(row) == 1 && keyColumn == 0 && isBlank(key)));
    };
    size_t end = table.rows();
    while (end > firstRow && isFooter(end - 1)) {
        --end;
    }
    std::vector<size_t> rows;
    for (size_t row = firstRow; row < end; ++row) {
        const bool repeatsHeader = firstRow > 0 && table.cell(row, keyColumn) == table.cell(firstRow - 1, keyColumn) &&
                                   table.rowText(row) == table.rowText(firstRow - 1);
        const std::string_view first = table.cell(row, 0);
        const bool endsPart = first == "*" && table.width(row) == 1;  // of a file that was joined to the next
        if (!repeatsHeader && !endsPart && (!first.starts_with('#') || isBlank(first) || isSpreadsheetError(first))) {
            rows.push_back(row);
        }
    }
    return rows;
}

std::vector<size_t> dataRows(const Table& table, const Layout& layout) {
    const size_t firstValue = layout.columns.empty() ? 0 : layout.columns.front().parts.front();
    auto rows = dataRows(table, layout.firstRow, layout.time.date.value_or(layout.time.month.value_or(firstValue)));
    std::erase_if(rows, [&](size_t row) { return row >= layout.endRow.value_or(table.rows()); });
    if (rows.empty()) {
        throw table.error("there are no rows of data");
    }
    return rows;
}

}  // namespace capp
