// Smart meters count on a register for each tariff. Only their sum is the demand.

#include <algorithm>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/headings.h"

namespace capp {

void combineRegisters(Layout& layout) {
    const auto isRegister = [](const ValueColumn& column) {
        const std::string heading = lowered(column.heading);
        const bool hasTariff =
            containsAny(heading, {"t1", "t2", "t3", "1.8.1", "1.8.2"}) ||
            hasWord(heading, {"tarif*", "tarief*", "ht", "nt", "dal", "normaal", "laag", "hoog", "low", "high"});
        return column.quantity == Quantity::Load && hasTariff && column.unit != nullptr &&
               column.unit->basis == Basis::PerInterval;
    };
    if (std::ranges::count_if(layout.columns, isRegister) < 2) {
        return;
    }
    ValueColumn total{"", {}, Quantity::Load, std::ranges::find_if(layout.columns, isRegister)->unit};
    for (ValueColumn& column : layout.columns) {
        if (isRegister(column) && column.unit == total.unit) {
            total.heading += (total.parts.empty() ? "" : " + ") + column.heading;
            total.parts.push_back(column.parts.front());
            column.quantity = Quantity::Unknown;
        }
    }
    layout.columns.insert(layout.columns.begin(), total);
    layout.format = "smart-meter";
    layout.title = "Smart meter export";
}

}  // namespace capp
