#include "core/readers/row_groups.h"

#include <algorithm>
#include <map>

#include "core/common/text.h"

namespace capp {
namespace {

/// Rows are of the same time if their stamps read the same, and have stood as often before in their own register.
RowGroup sumOfRegisters(const Table& table, const Layout& layout, const std::vector<const RowGroup*>& registers) {
    RowGroup total;
    std::map<std::pair<std::string, int>, std::vector<size_t>> byTime;
    for (const RowGroup* each : registers) {
        total.registers.push_back(each->name);
        std::map<std::string, int> seen;
        for (const size_t row : each->rows) {
            std::string time(table.cell(row, *layout.time.date));
            time += layout.time.time ? table.cell(row, *layout.time.time) : "";
            byTime[{time, seen[time]++}].push_back(row);
        }
    }
    std::map<size_t, const std::vector<size_t>*> inFileOrder;
    for (const auto& [time, rows] : byTime) {
        inFileOrder.emplace(rows.front(), &rows);
    }
    for (const auto& [first, rows] : inFileOrder) {
        for (size_t i = 1; i < rows->size(); ++i) {
            total.addends.push_back({total.rows.size(), (*rows)[i]});
        }
        total.rows.push_back(first);
    }
    total.name = joined(total.registers, " + ");
    return total;
}

}  // namespace

std::vector<RowGroup> rowGroups(const Table& table, const Layout& layout, const std::vector<size_t>& rows) {
    if (!layout.groupColumn) {
        return {{"", rows}};
    }
    std::map<std::string, RowGroup> byName;
    for (const size_t row : rows) {
        std::string name(table.cell(row, *layout.groupColumn));
        for (const size_t column : layout.subgroupColumns) {
            name.append(", ").append(table.cell(row, column));
        }
        byName.try_emplace(name, RowGroup{name}).first->second.rows.push_back(row);
    }
    // Prices by day and by night are not added.
    const bool holdsPrices = std::ranges::count(layout.columns, Quantity::Price, &ValueColumn::quantity) > 0;
    std::map<std::string, std::vector<const RowGroup*>> families;
    for (const auto& [name, group] : byName) {
        const auto family = holdsPrices ? std::nullopt : registerFamily(name);
        families[family ? "+" + *family : "=" + name].push_back(&group);
    }
    std::vector<RowGroup> groups;
    groups.reserve(families.size());
    for (const auto& [family, members] : families) {
        groups.push_back(members.size() == 1 ? *members.front() : sumOfRegisters(table, layout, members));
    }
    return groups;
}

}  // namespace capp
