// NREL's typical meteorological year, and SolarAnywhere's files, which borrow its first line: that has the station.
// Hours end their interval, in standard time.
#include "core/readers/formats/formats.h"
#include "core/readers/metadata.h"

namespace capp {

namespace {

enum StationField : size_t { StationName = 1, StationZone = 3, StationLatitude, StationLongitude, StationElevation };

void placeAtStation(Layout& layout, const Table& table, size_t row) {
    const auto field = [&](StationField column) { return numberIn(table.cell(row, column)); };
    layout.zone = zoneAtOffset(table, field(StationZone));
    layout.position = positionAt(field(StationLatitude), field(StationLongitude));
    layout.elevationM = field(StationElevation);
    layout.stamp = Metadata(table, row + 1).stamp().value_or(StampAt::End);
}

}  // namespace

std::optional<Layout> solarAnywhereLayout(const Table& table) {
    const auto header = table.findHeader({"ObservationTime(LST)"});
    if (!header || *header == 0) {
        return std::nullopt;
    }
    Layout layout = plainLayout(table);
    layout.format = "solaranywhere";
    layout.title = "SolarAnywhere, " + std::string(table.cell(*header - 1, StationName));
    layout.time = {.date = table.findColumn(*header, "ObservationTime(LST)")};
    placeAtStation(layout, table, *header - 1);
    return layout;
}

std::optional<Layout> tmy3Layout(const Table& table) {
    const auto header = table.findHeader({"Date (MM/DD/YYYY)", "Time (HH:MM)"});
    if (!header || *header == 0) {
        return std::nullopt;
    }
    Layout layout{.format = "tmy3",
                  .title = "TMY3, " + std::string(table.cell(*header - 1, StationName)),
                  .firstRow = *header + 1,
                  .time = {.date = table.findColumn(*header, "Date (MM/DD/YYYY)"),
                           .time = table.findColumn(*header, "Time (HH:MM)")}};
    placeAtStation(layout, table, *header - 1);
    layout.addColumn(table, "GHI (W/m^2)", Quantity::Ghi, "W/m²");
    layout.addColumn(table, "DNI (W/m^2)", Quantity::Dni, "W/m²");
    layout.addColumn(table, "DHI (W/m^2)", Quantity::Dhi, "W/m²");
    layout.addColumn(table, "Dry-bulb (C)", Quantity::Temperature, "°C");
    layout.addColumn(table, "Wspd (m/s)", Quantity::WindSpeed, "m/s");
    return layout;
}

}  // namespace capp
