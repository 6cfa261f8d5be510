// The DWD's station products, by the hour or by ten minutes, in UTC; the latter were in UTC+1 until 2000.
// Radiation is in J/cm².

#include <cmath>

#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/stamp_text.h"

namespace capp {
namespace {

/// The hourly solar product follows true solar time, which wanders by a quarter of an hour through the year. It is read
/// by that time, at its mean offset from UTC, or the whole hour if that is near.
Zone solarClock(const Table& table, size_t firstRow, size_t utcColumn, size_t solarColumn) {
    double hours = 0;
    double count = 0;
    for (size_t row = firstRow; row < table.rows(); row += 1 + table.rows() / 400) {
        const auto utc = parseStamp(table.cell(row, utcColumn));
        const auto solar = parseStamp(table.cell(row, solarColumn));
        if (utc && solar && utc->time && solar->time) {
            hours += std::remainder(inHours(*solar->time - *utc->time), 24);
            count += 1;
        }
    }
    hours /= std::max(count, 1.0);
    return zoneAtOffset(table,
                        std::abs(hours - std::round(hours)) < 0.25 ? std::round(hours) : std::round(hours * 12) / 12);
}

}  // namespace

std::optional<Layout> dwdHourlyLayout(const Table& table) {
    const auto header = table.findHeader({"STATIONS_ID", "MESS_DATUM"});
    if (!header) {
        return std::nullopt;
    }
    const auto column = [&](std::string_view name) { return table.findColumn(*header, name); };
    // Means and sums end at their stamp; an hourly temperature is a reading at about that time.
    Layout layout{.format = "dwd",
                  .title = "DWD station " + std::string(table.cell(*header + 1, *column("STATIONS_ID"))),
                  .firstRow = *header + 1,
                  .time = {.date = column("MESS_DATUM")},
                  .stamp = column("TT_TU") || column("TT") ? StampAt::Start : StampAt::End,
                  .zone = Zone()};
    if (const auto solar = column("MESS_DATUM_WOZ")) {
        layout.zone = solarClock(table, layout.firstRow, *layout.time.date, *solar);
        layout.time.date = solar;
        layout.notes.emplace_back("Its true solar time was read at its mean offset from UTC.");
    }
    const auto yearIn = [&](size_t row) {
        return parseStamp(table.cell(row, *layout.time.date)).value_or(WrittenStamp{9999}).year;
    };
    if (constexpr int firstYearInUtc = 2000;
        yearIn(layout.firstRow) < firstYearInUtc && containsAny(table.rowText(*header), {"_10"})) {
        layout.zone = Zone(std::chrono::hours(1));
        if (yearIn(table.rows() - 2) >= firstYearInUtc) {
            layout.warnings.emplace_back(
                "The DWD's ten-minute data went from UTC+1 to UTC in 2000, and the whole file was read in UTC+1.");
        }
    }
    for (const char* name : {"TT_TU", "TT_10", "TT"}) {
        layout.addColumn(table, name, Quantity::Temperature, "°C");
    }
    for (const char* name : {"F", "FF", "FF_10"}) {
        layout.addColumn(table, name, Quantity::WindSpeed, "m/s");
    }
    for (const auto& [name, quantity] : {std::pair("FG_LBERG", Quantity::Ghi),
                                         {"GS_10", Quantity::Ghi},
                                         {"FD_LBERG", Quantity::Dhi},
                                         {"DS_10", Quantity::Dhi}}) {
        layout.addColumn(table, name, quantity, "J/cm²");
    }
    return layout;
}

}  // namespace capp
