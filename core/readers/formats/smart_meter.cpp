// Meters count on a register for each tariff or phase, and a plant has several inverters. Only their sum is wanted.
#include <algorithm>
#include <map>

#include "core/common/pattern.h"
#include "core/common/text.h"
#include "core/readers/formats/formats.h"

namespace capp {
namespace {

/// What the columns that are to be added to this one have in common with it.
std::optional<std::string> familyOf(const ValueColumn& column, const Layout& layout) {
    static const internal::Pattern phase(R"((^|[^a-z])(l[1-3]|phase[ _]?[1-3abc])($|[^a-z\d]))");
    if (column.quantity == Quantity::Load || (column.role == Role::FeedIn && column.quantity != Quantity::Price)) {
        return registerFamily(column.heading);
    }
    if (column.unit == nullptr || column.unit->dimension != Dimension::Power || column.role == Role::Other) {
        return std::nullopt;
    }
    if (column.quantity == Quantity::PvPower &&
        (layout.format == "sma" || hasWord(column.heading, {"inverter*", "wechselrichter*", "omvormer*"}))) {
        return layout.format == "sma" ? "inverters" : joined(wordsOf(column.heading), " ");
    }
    return phase.firstIn(lowered(column.heading)) ? registerFamily(column.heading) : std::nullopt;
}

}  // namespace

void combineRegisters(Layout& layout) {
    std::map<std::pair<std::string, const Unit*>, std::vector<size_t>> families;
    for (size_t i = 0; i < layout.columns.size(); ++i) {
        const ValueColumn& column = layout.columns[i];
        if (const auto family = familyOf(column, layout)) {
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
        totals.insert(total.role != Role::FeedIn ? totals.begin() : totals.end(), total);
    }
    layout.columns.insert(layout.columns.begin(), totals.begin(), totals.end());
    const auto isOfMeter = [](const ValueColumn& each) {
        return each.quantity == Quantity::Load || each.role == Role::FeedIn;
    };
    if (std::ranges::any_of(totals, isOfMeter) && layout.format == "table") {
        layout.format = "smart-meter";
        layout.title = "Smart meter export";
    }
}

}  // namespace capp
