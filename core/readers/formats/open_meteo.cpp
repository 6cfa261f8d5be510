// Open-Meteo: a table of the place, then one for each resolution that was asked for, at one fixed offset. Radiation is
// the mean of the step before, or else is called instant.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/stated_unit.h"

namespace capp {
namespace {

/// The table under one header, as a layout without its place.
Layout openMeteoTable(const Table& table, size_t header, size_t timeColumn, size_t endRow) {
    Layout layout{.format = "open-meteo",
                  .title = "Open-Meteo",
                  .firstRow = header + 1,
                  .time = {.date = timeColumn},
                  .stamp = StampAt::Start,
                  .endRow = endRow};
    const std::string headings = table.rowText(header);
    const bool isInstant = !containsAny(headings, {"shortwave_radiation (", "diffuse_radiation ("});
    std::optional<ValueColumn> direct;
    for (size_t column = 0; column < table.width(header); ++column) {
        const std::string heading(table.cell(header, column));
        const StatedUnit stated = statedUnit(heading);
        const ValueColumn found{.heading = heading,
                                .parts = {column},
                                .quantity = quantityInHeading(heading, stated.unit),
                                .unit = stated.unit,
                                .unknownUnit = stated.unknown};
        const bool isLight = hasWord(heading, {"radiation", "irradiance"});
        if (isLight && hasWord(heading, {"instant"}) != isInstant) {
            continue;
        }
        direct = heading.starts_with("direct_radiation") ? found : direct;
        if (found.quantity != Quantity::Unknown && infoOf(found.quantity).dimension != Dimension::Power) {
            layout.columns.push_back(found);
            layout.stamp = isLight && !isInstant ? StampAt::End : layout.stamp;
            layout.sunInstant = isLight && isInstant ? Seconds(0) : layout.sunInstant;
        }
    }
    const auto diffuse = std::ranges::find(layout.columns, Quantity::Dhi, &ValueColumn::quantity);
    if (direct && diffuse != layout.columns.end() &&
        std::ranges::count(layout.columns, Quantity::Ghi, &ValueColumn::quantity) == 0) {
        layout.columns.push_back({direct->heading + " + " + diffuse->heading,
                                  {direct->parts.front(), diffuse->parts.front()},
                                  Quantity::Ghi,
                                  diffuse->unit});
    }
    return layout;
}

}  // namespace

std::optional<Layout> openMeteoLayout(const Table& table) {
    const auto place = table.findHeader({"latitude", "longitude", "utc_offset_seconds"});
    const auto first = table.findHeader({"time"});
    if (!place || !first) {
        return std::nullopt;
    }
    if (*first > *place + 2 && table.findColumn(*place, "location_id")) {
        throw table.error(*place + 2, "the file holds several places; download one at a time");
    }
    const size_t timeColumn = *table.findColumn(*first, "time");
    std::vector<Layout> tables;
    for (size_t header = *first, row = header + 1; row <= table.rows(); ++row) {
        if (row == table.rows() || table.cell(row, timeColumn) == "time") {
            tables.push_back(openMeteoTable(table, header, timeColumn, row));
            header = row;
        }
    }
    // Neither the one row of the present weather nor a table of days, and of the others the fullest.
    Layout layout = std::ranges::max(tables, {}, [&](const Layout& each) {
        const size_t rows = *each.endRow - each.firstRow;
        return std::tuple(rows > 1, containsAny(table.cell(each.firstRow, timeColumn), {":"}), each.columns.size(),
                          rows);
    });
    if (tables.size() > 1) {
        layout.notes.push_back(fmt::format("Of its {} tables, the one from line {} was read.", tables.size(),
                                           table.line(layout.firstRow - 1)));
    }
    const auto stated = [&](std::string_view name) {
        const auto column = table.findColumn(*place, name);
        return column ? numberIn(table.cell(*place + 1, *column)) : std::nullopt;
    };
    const auto offsetSeconds = stated("utc_offset_seconds");
    layout.zone = zoneAtOffset(table, offsetSeconds ? std::optional(*offsetSeconds / 3600) : std::nullopt);
    layout.position = positionAt(stated("latitude"), stated("longitude"));
    layout.elevationM = stated("elevation");
    return layout;
}

}  // namespace capp
