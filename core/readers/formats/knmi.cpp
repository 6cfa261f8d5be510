// KNMI's hourly station data. Hours run from 1 to 24 in UT and end their interval; wind and temperature are in tenths.

#include <sstream>

#include <fmt/format.h>

#include "core/common/datasets.h"
#include "core/common/text.h"
#include "core/readers/formats/formats.h"

namespace capp {
namespace {

/// The script form lists the station's longitude and latitude above the table. The download form does not.
std::optional<Position> stationPosition(const std::string& preamble, std::string_view station) {
    std::istringstream lines(preamble.substr(std::min(preamble.find("lon(east)"), preamble.size())));
    for (std::string word, east, north; lines >> word;) {
        if ((word == station || word == std::string(station) + ":") && lines >> east >> north) {
            return positionAt(numberIn(north), numberIn(east));
        }
    }
    const std::vector<double> stations = figureList("knmi.stations");
    for (size_t i = 0; i + 2 < stations.size(); i += 3) {
        if (parseNumber(station) == stations[i]) {
            return Position{stations[i + 1], stations[i + 2]};
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Layout> knmiLayout(const Table& table) {
    const auto header = table.findHeader({"STN", "YYYYMMDD"});
    if (!header) {
        return std::nullopt;
    }
    const auto hour =
        table.findColumn(*header, "HH") ? table.findColumn(*header, "HH") : table.findColumn(*header, "H");
    if (!hour) {
        throw table.error(*header, "these are KNMI's daily values; download the hourly ones (uurgegevens)");
    }
    const size_t stationColumn = *table.findColumn(*header, "STN");
    std::string_view station;
    for (size_t row = *header + 1; row < table.rows(); ++row) {
        const std::string_view number = table.cell(row, stationColumn);
        if (parseNumber(number) && !station.empty() && number != station) {
            throw table.error(
                row, fmt::format("the file holds stations {} and {}; download one station at a time", station, number));
        }
        station = parseNumber(number) ? number : station;
    }
    Layout layout{.format = "knmi",
                  .title = fmt::format("KNMI hourly data, station {}", station),
                  .firstRow = *header + 1,
                  .time = {.date = table.findColumn(*header, "YYYYMMDD"), .time = hour},
                  .stamp = StampAt::End,
                  .zone = Zone(),
                  .position = stationPosition(preambleOf(table, *header), station)};
    layout.addColumn(table, table.findColumn(*header, "FH") ? "FH" : "FF", Quantity::WindSpeed, "m/s", 0.1);
    layout.addColumn(table, "T", Quantity::Temperature, "°C", 0.1);
    layout.addColumn(table, "Q", Quantity::Ghi, "J/cm²");
    return layout;
}

}  // namespace capp
