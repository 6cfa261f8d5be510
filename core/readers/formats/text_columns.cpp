#include "core/readers/formats/text_columns.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/readers/currencies.h"
#include "core/readers/stated_unit.h"

namespace capp {
namespace {

constexpr size_t mostGroups = 200;

bool takesUnit(const ValueColumn& column) {
    return column.role != Role::Label && column.other != "money";
}

void linkUnits(Layout& layout, const std::vector<size_t>& unitColumns) {
    for (const size_t text : unitColumns) {
        ValueColumn* nearest = nullptr;  // on its left, or else on its right
        for (ValueColumn& column : layout.columns) {
            nearest = takesUnit(column) && (nearest == nullptr || column.parts.front() < text) ? &column : nearest;
        }
        for (ValueColumn& column : layout.columns) {
            const bool sharesIt =
                unitColumns.size() == 1 && column.unit == nullptr && column.unknownUnit.empty() && takesUnit(column) &&
                column.role != Role::Other &&
                (column.role == Role::FeedIn || infoOf(column.quantity).dimension == Dimension::Power);
            if ((&column == nearest || sharesIt) && !column.unitColumn) {
                column.unitColumn = text;
            }
        }
    }
}

/// Whether two of the column's names come with the same time, among rows that the columns chosen so far leave together.
bool tellsApart(const Layout& layout, const Table& table, const std::vector<size_t>& chosen, size_t column) {
    const auto keyOf = [&](size_t row) {
        std::string key(table.cell(row, *layout.time.date));
        key += layout.time.time ? table.cell(row, *layout.time.time) : "";
        std::ranges::for_each(chosen, [&](size_t other) { key.append("\n").append(table.cell(row, other)); });
        return key;
    };
    // A name's first row is enough: series that share a file start together. An hour that comes twice does not count.
    std::set<std::string_view> names;
    std::map<std::string, std::string_view> firstRows;
    for (size_t row = layout.firstRow; row < table.rows() && names.size() <= mostGroups; ++row) {
        if (names.insert(table.cell(row, column)).second) {
            firstRows.try_emplace(keyOf(row), table.cell(row, column));
        }
    }
    for (size_t row = layout.firstRow; names.size() > 1 && names.size() <= mostGroups && row < table.rows(); ++row) {
        if (const auto first = firstRows.find(keyOf(row));
            first != firstRows.end() && first->second != table.cell(row, column)) {
            return true;
        }
    }
    return false;
}

}  // namespace

void linkTextColumns(Layout& layout, const Table& table, const std::vector<size_t>& textColumns,
                     const std::vector<std::string>& headings, size_t sampleRow) {
    std::vector<size_t> unitColumns;
    for (const size_t text : textColumns) {
        const std::string_view cell = table.cell(sampleRow, text);
        const bool givesUnit = cell.size() > 1 && unitInCell(cell).unit != nullptr;
        if (givesUnit || (namesUnit(headings[text]) && wordsOf(headings[text]).size() <= 3 &&
                          !hasWord(headings[text], {"name", "id"}))) {
            unitColumns.push_back(text);
        }
        const bool givesCurrency =
            hasWord(headings[text], {"currency", "währung", "valuta", "devise", "moneda", "waluta"}) ||
            (!currencyNamed(cell).empty() && !currencyIn(cell).empty());
        const bool givesKind = hasWord(
            headings[text], {"*type", "commodity", "register", "medium", "sparte", "product", "fuel", "service",
                             "direction", "channel", "parameter", "variable", "obis*", "entity", "grandeur", "rodzaj"});
        for (ValueColumn& column : layout.columns) {
            column.currencyColumn = givesCurrency ? text : column.currencyColumn;
            // The first status to its right is a column's own.
            if (!column.statusColumn && column.parts.front() < text &&
                hasWord(headings[text], {"*status", "quality", "qualität", "validity", "flag"})) {
                column.statusColumn = text;
            }
            if (givesKind && takesUnit(column)) {
                column.kindColumns.push_back(text);
            }
        }
    }
    linkUnits(layout, unitColumns);
}

void findGroupColumns(Layout& layout, const Table& table, const std::vector<size_t>& textColumns,
                      const std::vector<std::string>& headings) {
    std::vector<size_t> candidates = textColumns;
    for (const ValueColumn& column : layout.columns) {
        if (column.role == Role::Label && column.parts.front() < headings.size()) {
            candidates.push_back(column.parts.front());
        }
    }
    std::vector<size_t> chosen;
    for (const size_t column : candidates) {
        const bool isRemark =
            hasWord(headings[column], {"*status", "estado", "quality", "*flag", "dst"}) || namesTime(headings[column]);
        if (layout.time.date && !isRemark && chosen.size() < 3 && tellsApart(layout, table, chosen, column)) {
            chosen.push_back(column);
        }
    }
    if (!chosen.empty()) {
        layout.groupColumn = chosen.front();
        layout.subgroupColumns.assign(chosen.begin() + 1, chosen.end());
    }
}

}  // namespace capp
