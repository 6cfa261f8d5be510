// NREL's typical meteorological year. The line above the header has the station. Hours end their interval, in standard
// time.

#include "core/readers/formats/formats.h"

namespace capp {

std::optional<Layout> tmy3Layout(const Table& table) {
    const auto header = table.findHeader({"Date (MM/DD/YYYY)", "Time (HH:MM)"});
    if (!header || *header == 0) {
        return std::nullopt;
    }
    const auto station = [&](size_t column) { return table.cell(*header - 1, column); };
    Layout layout{.format = "tmy3",
                  .title = "TMY3, " + std::string(station(1)),
                  .firstRow = *header + 1,
                  .time = {.date = table.findColumn(*header, "Date (MM/DD/YYYY)"),
                           .time = table.findColumn(*header, "Time (HH:MM)")},
                  .stamp = StampAt::End,
                  .zone = zoneAtOffset(table, numberIn(station(3))),
                  .position = positionAt(numberIn(station(4)), numberIn(station(5)))};
    layout.addColumn(table, "GHI (W/m^2)", Quantity::Ghi, "W/m²");
    layout.addColumn(table, "DNI (W/m^2)", Quantity::Dni, "W/m²");
    layout.addColumn(table, "DHI (W/m^2)", Quantity::Dhi, "W/m²");
    layout.addColumn(table, "Dry-bulb (C)", Quantity::Temperature, "°C");
    layout.addColumn(table, "Wspd (m/s)", Quantity::WindSpeed, "m/s");
    return layout;
}

}  // namespace capp
