// Australia's meter data file. A record 200 names a channel, its unit and its step, and each record 300 after it holds
// a day's values, in the market's time of UTC+10.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/unfolding.h"
#include "core/readers/stamp_text.h"

namespace capp {
namespace {

/// A day's quality follows its values. Records 400 after it give that of some intervals, counted from 1.
std::vector<bool> nullIntervals(const Table& table, size_t row, size_t count) {
    std::vector isNull(count, table.cell(row, 2 + count).starts_with('N'));
    while (table.cell(++row, 0) == "400") {
        const auto number = [&](size_t column) {
            return static_cast<size_t>(
                std::clamp(parseNumber(table.cell(row, column)).value_or(1), 1.0, static_cast<double>(count)));
        };
        for (size_t interval = number(1); interval <= number(2); ++interval) {
            isNull[interval - 1] = table.cell(row, 3).starts_with('N');
        }
    }
    return isNull;
}

}  // namespace

std::optional<Unfolded> unfoldNem12(const Table& table) {
    if ((table.cell(0, 0) != "100" || table.cell(0, 1) != "NEM12") &&
        (table.cell(0, 0) != "200" || table.cell(1, 0) != "300" || !parseStamp(table.cell(1, 1)))) {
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
        const std::vector<bool> isNull = nullIntervals(table, row, static_cast<size_t>(24 * 60 / minutes));
        size_t interval = 0;
        for (ClockTime time = *day; time < *day + std::chrono::days(1); time += step, ++interval) {
            addRow({formatClock(time, "%Y-%m-%d %H:%M"), name, table.cell(channel, UnitName),
                    isNull[interval] ? "" : table.cell(row, 2 + interval)},
                   row);
        }
    }
    return Unfolded{std::move(made), "nem12", "NEM12 meter data"};
}

}  // namespace capp
