// NASA POWER. Its "local solar time" is the whole hour nearest to the longitude's. Units stand in the header's lines.

#include <cmath>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"

namespace capp {

std::optional<Layout> nasaPowerLayout(const Table& table) {
    const auto header = table.findHeader({"YEAR", "MO", "DY"});
    const std::string preamble = preambleOf(table, header.value_or(0));
    if (!header || !(containsAny(preamble, {"nasa/power"}) || table.findColumn(*header, "ALLSKY_SFC_SW_DWN") ||
                     table.findColumn(*header, "T2M"))) {
        return std::nullopt;
    }
    const auto column = [&](std::string_view name) { return table.findColumn(*header, name); };
    Layout layout{.format = "nasa-power",
                  .title = "NASA POWER",
                  .firstRow = *header + 1,
                  .time = {.time = column("HR"), .year = column("YEAR"), .month = column("MO"), .day = column("DY")},
                  .stamp = StampAt::Start,
                  .position = positionAt(numberAfter(preamble, "latitude"), numberAfter(preamble, "longitude")),
                  .elevationM = numberAfter(preamble, "lat/lon region")};
    if (containsAny(preamble, {" in utc"})) {
        layout.zone = Zone();
    } else if (layout.position) {
        layout.zone = zoneAtOffset(table, std::round(layout.position->longitude / 15));
        layout.notes.emplace_back("Its solar time was taken as the whole hour nearest to the longitude's.");
    }
    for (const auto& [name, quantity] : {std::pair("ALLSKY_SFC_SW_DWN", Quantity::Ghi),
                                         {"ALLSKY_SFC_SW_DNI", Quantity::Dni},
                                         {"ALLSKY_SFC_SW_DIFF", Quantity::Dhi}}) {
        const size_t start = std::min(preamble.find(lowered(name)), preamble.size());
        const std::string line = preamble.substr(start, preamble.find('\n', start) - start);
        const size_t before = layout.columns.size();
        layout.addColumn(table, name, quantity,
                         containsAny(line, {"(mj"})   ? "MJ/m²"
                         : containsAny(line, {"(kw"}) ? "kWh/m²"
                         : containsAny(line, {"(w/"}) ? "W/m²"
                         : containsAny(line, {"(wh"}) ? "Wh/m²"
                                                      : "");
        if (layout.columns.size() > before) {
            layout.columns.back().assumedUnit = findUnit("Wh/m²");
        }
    }
    layout.addColumn(table, "T2M", Quantity::Temperature, "°C");
    for (const char* name : {"WS50M", "WS10M", "WS2M"}) {
        layout.addColumn(table, name, Quantity::WindSpeed, "m/s");
    }
    return layout;
}

}  // namespace capp
