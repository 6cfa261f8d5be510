// Open-Meteo: a table of the place, then one of the data, at one fixed offset. Radiation is the mean of the hour
// before.

#include <algorithm>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/headings.h"

namespace capp {

std::optional<Layout> openMeteoLayout(const Table& table) {
    const auto place = table.findHeader({"latitude", "longitude", "utc_offset_seconds"});
    const auto header = table.findHeader({"time"});
    if (!place || !header) {
        return std::nullopt;
    }
    if (*header > *place + 2 && table.findColumn(*place, "location_id")) {
        throw table.error(*place + 2, "the file holds several places; download one at a time");
    }
    const auto stated = [&](std::string_view name) {
        return numberIn(table.cell(*place + 1, *table.findColumn(*place, name)));
    };
    Layout layout{.format = "open-meteo",
                  .title = "Open-Meteo",
                  .firstRow = *header + 1,
                  .time = {.date = table.findColumn(*header, "time")},
                  .stamp = StampAt::Start,
                  .zone = zoneAtOffset(table, stated("utc_offset_seconds").value_or(1e9) / 3600),
                  .position = positionAt(stated("latitude"), stated("longitude"))};
    for (size_t column = 0; column < table.width(*header); ++column) {
        const std::string_view heading = table.cell(*header, column);
        const Unit* unit = unitInHeading(heading);
        const Quantity quantity = quantityInHeading(heading, unit);
        if (quantity != Quantity::Unknown && unit != nullptr && !hasWord(heading, {"instant"})) {
            layout.addColumn(table, heading, quantity, unit->name);
            layout.stamp = unit->dimension == Dimension::Irradiance ? StampAt::End : layout.stamp;
        }
    }
    // A table of days may follow that of the hours.
    for (size_t row = layout.firstRow; row < table.rows() && !layout.endRow; ++row) {
        layout.endRow = table.cell(row, *layout.time.date) == "time" ? std::optional(row) : std::nullopt;
    }
    return layout;
}

}  // namespace capp
