// Grid operators' exports with a row for each day. The columns are headed by times, ranges or the periods' numbers.
#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/formats/unfolding.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"
#include "core/readers/stamp_text.h"

namespace capp {
namespace {

constexpr size_t fewestTimesADay = 23;

struct DayColumn {
    size_t column = 0;
    std::string time;  ///< as a time column would have it
    double order = 0;
};

/// "13:15", "13:15-13:30", "1:00 PM", or a number such as "H14".
std::optional<DayColumn> dayColumn(std::string_view heading, size_t column) {
    const size_t digit = heading.find_first_of("0123456789");
    if (digit == std::string_view::npos || heading.size() > 40 ||
        (digit > 0 && !namesTime(heading.substr(0, digit)) &&
         !hasWord(heading.substr(0, digit), {"h", "he", "p", "q", "t"}))) {
        return std::nullopt;
    }
    std::string_view text = trimmed(heading.substr(digit, heading.find_first_of("([") - digit));
    text = text.ends_with("Wh") ? trimmed(text.substr(0, text.rfind(' '))) : text;
    if (const auto number = parseNumber(text); number && std::ranges::all_of(text, isDigit)) {
        return DayColumn{column, std::string(text), *number};
    }
    WrittenStamp stamp;
    return addTimeOfDay(text, stamp) ? std::optional(DayColumn{column, std::string(text), inHours(*stamp.time)})
                                     : std::nullopt;
}

std::vector<DayColumn> dayColumnsIn(const Table& table, size_t row) {
    std::vector<DayColumn> found;
    for (size_t column = 0; column < table.width(row); ++column) {
        if (auto each = dayColumn(table.cell(row, column), column)) {
            found.push_back(std::move(*each));
        }
    }
    if (found.size() < fewestTimesADay || found.front().order > 1) {
        return {};
    }
    if (found.back().order == 0) {  // the midnight that ends the day
        found.back() = {found.back().column, "24:00", 24};
    }
    // Only an hour that comes twice goes back.
    const auto falls = std::ranges::count_if(found.begin() + 1, found.end(),
                                             [](auto& each) { return each.order <= (&each - 1)->order; });
    return falls <= 1 ? found : std::vector<DayColumn>();
}

bool hasDate(const Table& table, size_t row, size_t before) {
    for (size_t column = 0; column < before; ++column) {
        if (parseStamp(table.cell(row, column))) {
            return true;
        }
    }
    return false;
}

Table withRowForEachTime(const Table& table, size_t header, const std::vector<DayColumn>& times) {
    Table made(table.name(), table.delimiter());
    std::ranges::for_each(table.notes(), [&](const std::string& note) { made.addNote(note); });
    const auto copy = [&](size_t row, size_t end) {
        for (size_t column = 0; column < end; ++column) {
            made.addCell(table.cell(row, column));
        }
    };
    for (size_t row = 0; row < header; ++row) {
        copy(row, table.width(row));
        made.endRow(table.line(row));
    }
    const size_t lead = times.front().column;
    const bool endsIntervals = times.front().order > 0 && containsAny(times.front().time, {":"});
    const Unit* unit = unitInHeading(table.cell(header, lead));
    copy(header, lead);
    made.addCell(endsIntervals ? "End time" : "Time");
    made.addCell(unit != nullptr ? fmt::format("Value ({})", unit->name) : "Value");
    made.endRow(table.line(header));
    for (size_t row = header + 1; row < table.rows(); ++row) {
        if (hasDate(table, row, lead) && table.width(row) > table.width(header)) {
            throw table.error(row, "the row has more values than the header has times of day");
        }
        for (const DayColumn& time : times) {
            if (!isBlank(table.cell(row, time.column))) {
                copy(row, lead);
                made.addCell(time.time);
                made.addCell(table.cell(row, time.column));
                made.endRow(table.line(row));
            }
        }
    }
    return made;
}

}  // namespace

std::optional<Unfolded> unfoldDayRows(const Table& table) {
    for (size_t row = 0; row + 1 < std::min(table.rows(), Table::maxPreambleRows); ++row) {
        const std::vector<DayColumn> times =
            table.width(row) > fewestTimesADay ? dayColumnsIn(table, row) : std::vector<DayColumn>();
        if (!times.empty() && !hasDate(table, row, times.front().column) &&
            hasDate(table, row + 1, times.front().column)) {
            return Unfolded{withRowForEachTime(table, row, times), "day-rows", "Table with a row for each day"};
        }
    }
    return std::nullopt;
}

}  // namespace capp
