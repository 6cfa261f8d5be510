// EnergyPlus weather. Columns go by their place. Hours run from 1 to 24 in standard time and end their interval.

#include <cmath>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"

namespace capp {

std::optional<Layout> epwLayout(const Table& table) {
    const auto place = table.findHeader({"LOCATION"});
    const auto periods = table.findHeader({"DATA PERIODS"});
    if (!place || !periods) {
        return std::nullopt;
    }
    const size_t last = table.width(*place) - 1;  // a town's name may hold commas
    const auto fromEnd = [&](size_t back) { return numberIn(table.cell(*place, last - back)); };
    Layout layout{.format = "epw",
                  .title = "EnergyPlus weather, " + std::string(table.cell(*place, 1)),
                  .firstRow = *periods + 1,
                  .time = {.time = 3, .year = 0, .month = 1, .day = 2},
                  .stamp = StampAt::End,
                  .zone = zoneAtOffset(table, fromEnd(1)),
                  .position = positionAt(fromEnd(3), fromEnd(2)),
                  .elevationM = fromEnd(0),
                  .sunFromData = true};
    // PVGIS gives the instant as hours from the stamp, and its header's zone may be an hour off.
    if (const auto offset = numberAfter(preambleOf(table, *periods), "irradiance time offset");
        offset && std::abs(*offset) <= 1) {
        layout.sunInstant = fromHours(*offset - std::floor(*offset));
    } else if (containsAny(lowered(table.rowText(*place)), {"ecmwf/era"}) ||
               containsAny(preambleOf(table, *periods), {"pvgis"})) {
        layout.sunInstant = std::chrono::minutes(30);
    }
    // Only with several records an hour does the minute count, and then it lies within the hour that ends.
    if (numberIn(table.cell(*periods, 2)).value_or(1) > 1) {
        layout.time.minute = 4;
        layout.shift = -std::chrono::hours(1);
    }
    layout.columns = {{"Global horizontal", {13}, Quantity::Ghi, findUnit("W/m²"), 1, 9999},
                      {"Direct normal", {14}, Quantity::Dni, findUnit("W/m²"), 1, 9999},
                      {"Diffuse horizontal", {15}, Quantity::Dhi, findUnit("W/m²"), 1, 9999},
                      {"Dry bulb", {6}, Quantity::Temperature, findUnit("°C"), 1, 99.9},
                      {"Wind speed", {21}, Quantity::WindSpeed, findUnit("m/s"), 1, 999}};
    return layout;
}

}  // namespace capp
