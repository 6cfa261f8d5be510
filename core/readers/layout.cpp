#include "core/readers/layout.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/readers/stated_unit.h"

namespace capp {

void Layout::addColumn(const Table& table, std::string_view heading, Quantity quantity, std::string_view unit,
                       double scale) {
    if (const auto column = table.findColumn(firstRow - 1, heading)) {
        columns.push_back({std::string(heading), {*column}, quantity, findUnit(unit), scale});
        return;
    }
    const auto nameIn = [](std::string_view text) {
        return wordsOf(trimmed(text.substr(0, text.find_first_of("(["))));
    };
    for (size_t column = 0; unitInHeading(heading) != nullptr && column < table.width(firstRow - 1); ++column) {
        const std::string_view found = table.cell(firstRow - 1, column);
        if (nameIn(found) == nameIn(heading)) {
            const StatedUnit stated = statedUnit(found);
            columns.push_back({.heading = std::string(found),
                               .parts = {column},
                               .quantity = quantity,
                               .unit = stated.unit,
                               .unknownUnit = stated.unknown});
            return;
        }
    }
}

}  // namespace capp
