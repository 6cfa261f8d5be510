// PVGIS typical years and hourly series, in UTC. A stamp is the satellite's minute within the hour that it stands for.

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/stamp_text.h"

namespace capp {

std::optional<Layout> pvgisLayout(const Table& table) {
    const auto typical = table.findHeader({"time(UTC)", "T2m"});
    const auto header = typical ? typical : table.findHeader({"time", "T2m", "H_sun"});
    if (!header) {
        return std::nullopt;
    }
    const std::string preamble = preambleOf(table, *header);
    const size_t time = *table.findColumn(*header, typical ? "time(UTC)" : "time");
    const Seconds first = parseStamp(table.cell(*header + 1, time)).value_or(WrittenStamp()).time.value_or(Seconds(0));
    Layout layout{.format = "pvgis",
                  .title = typical ? "PVGIS typical year" : "PVGIS hourly series",
                  .firstRow = *header + 1,
                  .time = {.date = time},
                  .stamp = StampAt::Start,
                  .zone = Zone(),
                  .position = positionAt(numberAfter(preamble, "latitude"), numberAfter(preamble, "longitude")),
                  .shift = -(first % std::chrono::hours(1)),
                  .capacityKw = numberAfter(preamble, "(kwp)"),
                  .elevationM = numberAfter(preamble, "elevation")};
    // Older typical years do not state the minute.
    const auto offset = numberAfter(preamble, "irradiance time offset");
    const bool hasOffset = offset && *offset >= 0 && *offset < 1;
    layout.sunInstant = hasOffset ? fromHours(*offset) : -layout.shift;
    layout.sunFromData = typical && !hasOffset;
    layout.addColumn(table, "P", Quantity::PvPower, "W");
    layout.addColumn(table, "G(h)", Quantity::Ghi, "W/m²");
    layout.addColumn(table, "Gb(n)", Quantity::Dni, "W/m²");
    layout.addColumn(table, "Gd(h)", Quantity::Dhi, "W/m²");
    // G(i) and its parts are on the panel's plane, which is the horizontal only if that is flat.
    const bool isFlat = numberAfter(preamble, "slope") == 0;
    layout.addColumn(table, "G(i)", isFlat ? Quantity::Ghi : Quantity::Unknown, "W/m²");
    if (const auto beam = table.findColumn(*header, "Gb(i)"), diffuse = table.findColumn(*header, "Gd(i)");
        isFlat && beam && diffuse) {
        layout.columns.push_back({"Gb(i) + Gd(i)", {*beam, *diffuse}, Quantity::Ghi, findUnit("W/m²")});
        layout.addColumn(table, "Gd(i)", Quantity::Dhi, "W/m²");
    }
    layout.addColumn(table, "T2m", Quantity::Temperature, "°C");
    layout.addColumn(table, "WS10m", Quantity::WindSpeed, "m/s");
    return layout;
}

}  // namespace capp
