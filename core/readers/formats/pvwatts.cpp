// NREL's PVWatts hourly results. There is no year, and the zone of its standard time is not stated.

#include "core/common/text.h"
#include "core/readers/formats/formats.h"

namespace capp {

std::optional<Layout> pvwattsLayout(const Table& table) {
    const auto header = table.findHeader({"Month", "Day", "Hour", "AC System Output (W)"});
    if (!header) {
        return std::nullopt;
    }
    const std::string preamble = preambleOf(table, *header);
    const auto first = [&](std::string_view label, std::string_view other) {
        return numberAfter(preamble, label) ? numberAfter(preamble, label) : numberAfter(preamble, other);
    };
    const auto west = numberAfter(preamble, "long (deg w)");
    const auto south = numberAfter(preamble, "lat (deg s)");
    Layout layout{.format = "pvwatts",
                  .title = "PVWatts hourly results",
                  .firstRow = *header + 1,
                  .time = {.time = table.findColumn(*header, "Hour"),
                           .month = table.findColumn(*header, "Month"),
                           .day = table.findColumn(*header, "Day")},
                  .stamp = StampAt::Start,
                  .position = positionAt(south ? -*south : first("lat (deg n)", "latitude"),
                                         west ? -*west : first("long (deg e)", "longitude")),
                  .capacityKw = numberAfter(preamble, "dc system size"),
                  .clockFromSun = true,
                  .elevationM = first("elev", "elevation")};
    if (containsAny(preamble, {"lat, lon", "lat, lng", "nsrdb"})) {
        layout.windHeightM = nsrdbWindHeightM;
        layout.notes.emplace_back("The place is a point of the NSRDB's grid, so its wind was taken to be that of 2 m.");
    }
    layout.addColumn(table, "Beam Irradiance (W/m^2)", Quantity::Dni, "W/m²");
    layout.addColumn(table, "Diffuse Irradiance (W/m^2)", Quantity::Dhi, "W/m²");
    layout.addColumn(table, "Ambient Temperature (C)", Quantity::Temperature, "°C");
    layout.addColumn(table, "Wind Speed (m/s)", Quantity::WindSpeed, "m/s");
    layout.addColumn(table, "AC System Output (W)", Quantity::PvPower, "W");
    return layout;
}

}  // namespace capp
