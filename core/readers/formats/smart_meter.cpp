// Meters count on a register for each tariff or phase. Only their sum is the demand.
#include <algorithm>
#include <map>

#include "core/readers/formats/formats.h"

namespace capp {

void combineRegisters(Layout& layout) {
    std::map<std::pair<std::string, const Unit*>, std::vector<size_t>> families;
    for (size_t i = 0; i < layout.columns.size(); ++i) {
        const ValueColumn& column = layout.columns[i];
        const auto family = registerFamily(column.heading);
        if (family && (column.quantity == Quantity::Load ||
                       (column.role == Role::FeedIn && column.quantity != Quantity::Price))) {
            families[{*family, column.unit}].push_back(i);
        }
    }
    std::vector<ValueColumn> totals;
    for (const auto& [family, members] : families) {
        if (members.size() < 2) {
            continue;
        }
        ValueColumn total = layout.columns[members.front()];
        total.heading.clear();
        total.parts.clear();
        total.aliases.clear();
        total.assumedUnit = findUnit("kWh");  // registers count energy
        for (const size_t i : members) {
            ValueColumn& part = layout.columns[i];
            total.heading += (total.parts.empty() ? "" : " + ") + part.heading;
            total.parts.push_back(part.parts.front());
            part.setSense({Quantity::Unknown, Role::Other, "one of several registers"});
        }
        totals.insert(total.quantity == Quantity::Load ? totals.begin() : totals.end(), total);
    }
    layout.columns.insert(layout.columns.begin(), totals.begin(), totals.end());
    if (!totals.empty() && layout.format == "table") {
        layout.format = "smart-meter";
        layout.title = "Smart meter export";
    }
}

}  // namespace capp
