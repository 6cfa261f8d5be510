// NSRDB downloads and SAM weather files: a row of names, a row of their values, then the table.

#include "core/readers/formats/formats.h"

namespace capp {

std::optional<Layout> nsrdbLayout(const Table& table) {
    const auto header = table.findHeader({"Year", "Month", "Day", "Hour"});
    if (!header || *header < 2) {
        return std::nullopt;
    }
    const auto stated = [&](std::initializer_list<std::string_view> names) -> std::optional<double> {
        for (const std::string_view name : names) {
            if (const auto column = table.findColumn(*header - 2, name)) {
                return numberIn(table.cell(*header - 1, *column));
            }
        }
        return std::nullopt;
    };
    const auto position = positionAt(stated({"Latitude", "lat"}), stated({"Longitude", "lon", "long", "lng"}));
    if (!position) {
        return std::nullopt;
    }
    const auto column = [&](std::string_view name) { return table.findColumn(*header, name); };
    Layout layout{.format = "nsrdb",
                  .title = "NSRDB or SAM weather",
                  .firstRow = *header + 1,
                  .time = {.time = column("Hour"),
                           .year = column("Year"),
                           .month = column("Month"),
                           .day = column("Day"),
                           .minute = column("Minute")},

                  .zone = zoneAtOffset(table, stated({"Time Zone", "timezone", "tz"})),
                  .position = position,
                  .elevationM = stated({"Elevation", "elev", "altitude"})};
    // With a column of minutes, each row is for that instant.
    layout.stamp = isOnHalfHours(table, layout) ? StampAt::Middle : StampAt::Start;
    if (layout.time.minute) {
        layout.sunInstant = std::chrono::minutes(layout.stamp == StampAt::Middle ? 30 : 0);
    }
    const auto add = [&](std::initializer_list<std::string_view> names, Quantity quantity, std::string_view unit) {
        for (const std::string_view name : names) {
            layout.addColumn(table, name, quantity, unit);
        }
    };
    add({"GHI", "GH", "Global"}, Quantity::Ghi, "W/m²");
    add({"DNI", "DN", "Beam"}, Quantity::Dni, "W/m²");
    add({"DHI", "DF", "Diffuse"}, Quantity::Dhi, "W/m²");
    add({"Temperature", "Tdry", "Dry Bulb"}, Quantity::Temperature, "°C");
    add({"Wind Speed", "Wspd"}, Quantity::WindSpeed, "m/s");

    layout.windHeightM = table.cell(*header - 1, 0) == "NSRDB" ? std::optional(nsrdbWindHeightM) : std::nullopt;
    return layout;
}

}  // namespace capp
