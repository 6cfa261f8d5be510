// Renewables.ninja, in UTC. Only its first line tells PV from wind, and only its JSON line has the capacity.

#include "core/common/text.h"
#include "core/readers/formats/formats.h"

namespace capp {

std::optional<Layout> ninjaLayout(const Table& table) {
    const auto header = table.findHeader({"time"});
    const std::string preamble = preambleOf(table, header.value_or(0));
    if (!header ||
        !(containsAny(preamble, {"renewables.ninja"}) || table.findHeader({"time", "local_time", "electricity"}))) {
        return std::nullopt;
    }
    const std::string title = preamble.substr(0, preamble.find(" - ", preamble.find("renewables.ninja")));
    const Quantity output = containsAny(title, {"wind"})          ? Quantity::WindPower
                            : containsAny(title, {"solar", "pv"}) ? Quantity::PvPower
                                                                  : Quantity::Unknown;
    Layout layout{.format = "renewables-ninja",
                  .title = "Renewables.ninja",
                  .firstRow = *header + 1,
                  .time = {.date = table.findColumn(*header, "time")},
                  .stamp = StampAt::Start,
                  .zone = Zone(),
                  .position = positionAt(numberAfter(preamble, "\"lat\""), numberAfter(preamble, "\"lon\"")),
                  .capacityKw = numberAfter(preamble, "\"capacity\""),
                  .windHeightM = output == Quantity::WindPower ? numberAfter(preamble, "\"height\"") : 2};
    layout.addColumn(table, "electricity", output, "kW");
    if (table.findColumn(*header, "national") && output != Quantity::Unknown) {  // a country's capacity factors
        layout.addColumn(table, "national", output, "kW");
        layout.capacityKw = 1;
    }
    // A PV file's irradiance is on the panel's plane, and is left out.
    layout.addColumn(table, "swgdn", Quantity::Ghi, "W/m²");
    layout.addColumn(table, "irradiance_surface", Quantity::Ghi, "W/m²");
    layout.addColumn(table, "temperature", Quantity::Temperature, "°C");
    layout.addColumn(table, "t2m", Quantity::Temperature, "°C");
    layout.addColumn(table, "wind_speed", Quantity::WindSpeed, "m/s");
    return layout;
}

}  // namespace capp
