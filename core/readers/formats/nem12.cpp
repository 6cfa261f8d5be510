// Australia's meter data file. A record 200 names a channel, its unit and its step, and each record 300 after it holds
// a day's values, in the market's time of UTC+10.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/unfolding.h"
#include "core/readers/stamp_text.h"

namespace capp {

std::optional<Unfolded> unfoldNem12(const Table& table) {
    if (table.cell(0, 0) != "100" || table.cell(0, 1) != "NEM12") {
        return std::nullopt;
    }
    enum ChannelField : size_t { Meter = 1, Suffix = 4, UnitName = 7, Minutes };
    Table made(table.name(), table.delimiter());
    const auto addRow = [&](std::initializer_list<std::string_view> cells, size_t from) {
        std::ranges::for_each(cells, [&](std::string_view cell) { made.addCell(cell); });
        made.endRow(table.line(from));
    };
    addRow({"Start (UTC+10)", "Channel", "Unit", "Value"}, 0);
    size_t channel = 0;
    for (size_t row = 1; row < table.rows(); ++row) {
        channel = table.cell(row, 0) == "200" ? row : channel;
        if (table.cell(row, 0) != "300") {
            continue;
        }
        const WrittenStamp date = parseStamp(table.cell(row, 1)).value_or(WrittenStamp());
        const auto day = calendarDay(date.year, date.month, date.day);
        const double minutes = parseNumber(table.cell(channel, Minutes)).value_or(0);
        if (!day || !(minutes == 5 || minutes == 15 || minutes == 30)) {
            throw table.error(
                row, "a record 300 needs a date, and a record 200 before it with a step of 5, 15 or 30 minutes");
        }
        // E1, E2 and so on are drawn from the grid, the later ones by controlled loads. B is fed in.
        const std::string_view suffix = table.cell(channel, Suffix);
        const std::string name =
            fmt::format("{} {}{}", table.cell(channel, Meter),
                        suffix.starts_with('E')   ? "Import T"
                        : suffix.starts_with('B') ? "Export T"
                                                  : "Reactive ",
                        suffix.starts_with('E') || suffix.starts_with('B') ? suffix.substr(1) : suffix);
        const Seconds step = fromHours(minutes / 60);
        size_t column = 2;
        for (ClockTime time = *day; time < *day + std::chrono::days(1); time += step) {
            addRow(
                {formatClock(time, "%Y-%m-%d %H:%M"), name, table.cell(channel, UnitName), table.cell(row, column++)},
                row);
        }
    }
    return Unfolded{std::move(made), "nem12", "NEM12 meter data"};
}

}  // namespace capp
