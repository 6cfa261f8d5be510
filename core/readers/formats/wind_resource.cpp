// NREL's wind data: the WIND Toolkit's downloads, and SAM's .srw files.
#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/numbers.h"
#include "core/readers/stated_unit.h"

namespace capp {

/// Names and their values alternate above the table. The data are in UTC unless those say otherwise.
std::optional<Layout> windToolkitLayout(const Table& table) {
    const auto header = table.findHeader({"Year", "Month", "Day", "Hour"});
    const std::string preamble = preambleOf(table, header.value_or(0));
    if (!numberAfter(preamble, "siteid")) {
        return std::nullopt;
    }
    Layout layout = plainLayout(table);
    layout.format = "wind-toolkit";
    layout.title = "NREL WIND Toolkit";
    layout.zone = zoneAtOffset(table, numberAfter(preamble, "data timezone").value_or(0));
    layout.stamp = isOnHalfHours(table, layout) ? StampAt::Middle : StampAt::Start;
    layout.position = positionAt(numberAfter(preamble, "latitude"), numberAfter(preamble, "longitude"));
    for (ValueColumn& column : layout.columns) {
        column.quantity = lowered(column.heading).starts_with("power (") ? Quantity::WindPower : column.quantity;
    }
    return layout;
}

/// A line of the place, one of text, and then each column's field, unit and height. The rows have no dates.
std::optional<Layout> srwLayout(const Table& table) {
    const auto fields = table.findHeader({"Speed", "Direction"});
    if (!fields || *fields == 0 || *fields > 2 || isLocalNumber(table.cell(*fields + 1, 0)) ||
        !isLocalNumber(table.cell(*fields + 2, 0))) {
        return std::nullopt;
    }
    enum PlaceField : size_t { Latitude = 5, Longitude, Elevation };
    Layout layout{.format = "srw",
                  .title = "SAM wind resource",
                  .firstRow = *fields + 3,
                  .position = positionAt(numberIn(table.cell(0, Latitude)), numberIn(table.cell(0, Longitude))),
                  .elevationM = numberIn(table.cell(0, Elevation))};
    for (size_t column = 0; column < table.width(*fields); ++column) {
        const std::string_view field = table.cell(*fields, column);
        const StatedUnit stated = unitInCell(table.cell(*fields + 1, column));
        if (const Quantity quantity = quantityInHeading(field, nullptr); quantity != Quantity::Unknown) {
            layout.columns.push_back({.heading = fmt::format("{} at {} m", field, table.cell(*fields + 2, column)),
                                      .parts = {column},
                                      .quantity = quantity,
                                      .unit = stated.unit,
                                      .unknownUnit = stated.unknown});
        }
    }
    return layout;
}

}  // namespace capp
