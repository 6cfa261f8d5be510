#include "core/readers/heading_rows.h"

#include <algorithm>

#include <absl/strings/str_replace.h>

#include "core/common/text.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"

namespace capp {
namespace {

constexpr size_t mostHeadingRows = 8;

bool isBareUnit(std::string_view cell) {
    return findUnit(cell) != nullptr || (cell.find_first_of("([") == 0 && cell.find_first_of(")]") == cell.size() - 1);
}

bool isRule(const std::string& text) {
    return text.find_first_not_of("-=*_ +|#") == std::string::npos;
}

}  // namespace

HeadingRows::HeadingRows(const Table& table, size_t firstDataRow, size_t width, size_t keyColumn)
    : table_(&table), firstDataRow_(firstDataRow), keyColumn_(keyColumn) {
    // Upwards from the data, until the row of names. Narrow rows on the way are remarks.
    size_t row = firstDataRow;
    bool hasNames = false;
    while (row > 0 && !hasNames && rows_.size() < mostHeadingRows) {
        --row;
        const bool isWide = 2 * table.width(row) > width || (table.width(row) > 1 && table.cell(row, 0).empty());
        const bool isApart = !rows_.empty() && table.line(row) + 1 < table.line(rows_.back()) &&
                             !containsAny(table.rowText(row), {"\n"}) && !namesTime(table.cell(row, keyColumn));
        if (isApart) {
            break;
        }
        if (isWide && !isRule(table.rowText(row))) {
            rows_.push_back(row);
            hasNames = !onlyQualifies(row);
        }
    }
    for (; row > 0 && width > 1 && table.cell(row - 1, keyColumn).empty() && table.width(row - 1) > 1 &&
           rows_.size() < mostHeadingRows && hasNames;
         --row) {
        rows_.push_back(row - 1);
    }
    std::ranges::reverse(rows_);
}

/// Whether the row adds to names above it, and has none of its own.
bool HeadingRows::onlyQualifies(size_t row) const {
    const std::string_view key = table_->cell(row, keyColumn_);
    const bool isFormat = hasWord(key, {"yyyy", "yy", "jjjj"}) && !hasWord(key, {"date*", "time*", "datum"});
    if (key.empty() || isFormat || isBareUnit(key) || Zone::named(key.substr(0, key.find(' ')))) {
        return true;
    }
    if (namesTime(key)) {
        return false;
    }
    size_t qualifiers = 0;
    for (size_t column = 0; column < table_->width(row); ++column) {
        const std::string_view cell = table_->cell(row, column);
        qualifiers += isBareUnit(cell) || isLocalNumber(cell) ? 1U : 0U;
    }
    return row > 0 && table_->width(row - 1) >= table_->width(row) &&
           (namesUnit(key) || (qualifiers > 0 && 2 * qualifiers + 1 >= table_->width(row)));
}

size_t HeadingRows::width() const {
    size_t most = 0;
    for (const size_t row : rows_) {
        most = std::max(most, table_->width(row));
    }
    return most;
}

std::vector<std::string> HeadingRows::partsOf(size_t column) const {
    std::vector<std::string> parts;
    for (const size_t row : rows_) {
        // A title in merged cells stands only in the first of them.
        size_t from = column;
        const bool spans = row != rows_.back() && !table_->cell(rows_.back(), column).empty();
        while (spans && from > keyColumn_ + 1 && table_->cell(row, from).empty()) {
            --from;
        }
        std::string_view cell = table_->cell(row, from);
        cell = cell.starts_with('#') ? trimmed(cell.substr(1)) : cell;
        const bool isHeight =
            isLocalNumber(cell) && hasWord(table_->cell(row, keyColumn_), {"height*", "höhe", "hoogte"});
        if (!cell.empty()) {
            parts.push_back(isHeight ? "at " + std::string(cell) + " m"
                                     : absl::StrReplaceAll(std::string(cell), {{"\n", " "}}));
        }
    }
    return parts;
}

std::string HeadingRows::heading(size_t column) const {
    std::vector<std::string> parts = partsOf(column);
    const auto isRowOfUnits = [&](size_t row) {
        for (size_t each = 0; each < table_->width(row); ++each) {
            if (findUnit(table_->cell(row, each)) != nullptr) {
                return true;
            }
        }
        return namesUnit(table_->cell(row, keyColumn_));
    };
    for (size_t i = 1; i < parts.size(); ++i) {
        const bool isUnit = std::ranges::any_of(rows_, [&](size_t row) {
            return row != rows_.front() && table_->cell(row, column) == parts[i] && isRowOfUnits(row);
        });
        parts[i] = isUnit && parts[i].find_first_of("([") != 0 ? "(" + parts[i] + ")" : parts[i];
    }
    return joined(parts, " ");
}

}  // namespace capp
