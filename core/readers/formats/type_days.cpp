// The BDEW's standard load profiles: a row for each quarter hour, and a column for each kind of day in each season (the
// profiles of 1999) or month (those of 2025).
#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/pattern.h"
#include "core/common/text.h"
#include "core/readers/formats/formats.h"
#include "core/readers/formats/unfolding.h"
#include "core/readers/numbers.h"
#include "core/readers/stamp_text.h"

namespace capp {
namespace {

/// The days are laid on a real year, from which a run in any other takes the same weekdays.
constexpr int profileYear = 2014;

enum class DayKind { Working, Saturday, Sunday };
/// The months are 1 to 12.
enum Season : int { Winter = 13, Summer, Between };

std::optional<DayKind> dayKindIn(std::string_view cell) {
    return hasWord(cell, {"werktag", "wt", "weekday", "workday"})         ? std::optional(DayKind::Working)
           : hasWord(cell, {"samstag", "sa", "saturday"})                 ? std::optional(DayKind::Saturday)
           : hasWord(cell, {"sonntag", "ft", "so", "sunday", "feiertag"}) ? std::optional(DayKind::Sunday)
                                                                          : std::nullopt;
}

std::optional<int> seasonIn(std::string_view cell) {
    if (hasWord(cell, {"winter", "sommer", "summer", "*bergang*", "transition*"})) {
        return hasWord(cell, {"winter"}) ? Winter : hasWord(cell, {"sommer", "summer"}) ? Summer : Between;
    }
    const auto date = parseStamp(cell);  // a workbook has a month as its first day
    const auto named = date ? date : parseStamp(fmt::format("1 {} 2000", wordsOf(cell).front()));
    return named ? std::optional(named->month) : std::nullopt;
}

int seasonOn(ClockDay day) {
    const auto from = [&](int month, int date) { return day >= *calendarDay(profileYear, month, date); };
    return !from(3, 21) || from(11, 1) ? Winter : from(5, 15) && !from(9, 15) ? Summer : Between;
}

/// The BDEW's factor for the course of the year, which its profiles of households need.
double dynamicFactor(ClockDay day) {
    const auto t = static_cast<double>((day - newYear(profileYear)).count() + 1);
    return 1.24 + t * (2.1e-3 + t * (-7.02e-5 + t * (3.2e-7 + t * -3.92e-10)));
}

/// By the first of the texts that names profiles of one kind only: a workbook's name may list them all.
bool isOfHouseholds(std::initializer_list<std::string> texts) {
    static const internal::Pattern other(R"((^|[^a-z])[gl]([0-6]|25)($|\D))");
    for (const std::string& text : texts) {
        const bool namesHouseholds = containsAny(lowered(text), {"h0", "h25", "p25", "s25"});
        if (namesHouseholds != other.firstIn(lowered(text)).has_value()) {
            return namesHouseholds;
        }
    }
    return false;
}

using TypeColumns = std::map<std::pair<int, DayKind>, size_t>;

TypeColumns typeColumnsIn(const Table& table, size_t row) {
    TypeColumns found;
    std::optional<int> season;
    for (size_t column = 0; column < table.width(row); ++column) {
        const auto above = row > 0 ? seasonIn(table.cell(row - 1, column)) : std::nullopt;
        season = above ? above : seasonIn(table.cell(row, column)) ? seasonIn(table.cell(row, column)) : season;
        if (const auto kind = dayKindIn(table.cell(row, column)); kind && season) {
            found.emplace(std::pair(*season, *kind), column);
        }
    }
    return found;
}

Table yearOfTypeDays(const Table& table, size_t header, const TypeColumns& columns, const Zone& zone,
                     std::string_view decimal) {
    const size_t timeColumn =
        std::ranges::min_element(columns, {}, [](auto& entry) { return entry.second; })->second - 1;
    std::vector<size_t> rows;
    for (size_t row = header + 1; row < table.rows(); ++row) {
        if (WrittenStamp time; addTimeOfDay(table.cell(row, timeColumn), time)) {
            rows.push_back(row);
        }
    }
    if (rows.size() != 24 && rows.size() != 48 && rows.size() != 96) {
        throw table.error(
            header, fmt::format("a standard day needs 24, 48 or 96 rows with a time, and there are {}", rows.size()));
    }
    std::map<std::pair<int, DayKind>, std::vector<double>> days;
    for (const auto& [type, column] : columns) {
        days[type] = readNumbers(table, rows, column, decimal);
    }
    const bool isDynamic = isOfHouseholds({preambleOf(table, header + 1), joined(table.notes(), " "), table.name()});
    const Unit* unit = unitInHeading(table.rowText(header));
    unit = unit != nullptr || header == 0 ? unit : unitInHeading(table.rowText(header - 1));

    Table made(table.name());
    std::ranges::for_each(table.notes(), [&](const std::string& note) { made.addNote(note); });
    made.addNote(
        fmt::format("The standard days were laid on the calendar of {} without public holidays, {} the BDEW's dynamic "
                    "factor for households.",
                    profileYear, isDynamic ? "with" : "and without"));
    made.addCell("Start");
    made.addCell(unit != nullptr ? fmt::format("Standard load ({})", unit->name) : "Standard load");
    made.endRow(table.line(header));
    const Seconds step = Seconds(std::chrono::days(1)) / static_cast<int>(rows.size());
    for (Instant now = zone.instantOf(newYear(profileYear)); now < zone.instantOf(newYear(profileYear + 1));
         now += step) {
        const ClockTime time = zone.clockAt(now);
        const ClockDay day = dayOf(time);
        const std::chrono::weekday weekday(day);
        const DayKind kind = weekday == std::chrono::Saturday ? DayKind::Saturday
                             : weekday == std::chrono::Sunday ? DayKind::Sunday
                                                              : DayKind::Working;
        const auto found =
            days.find({days.contains({Winter, kind}) ? seasonOn(day) : static_cast<int>(monthOf(time)) + 1, kind});
        if (found == days.end()) {
            throw table.error(header, formatClock(time, "there is no standard day for a %A in %B"));
        }
        const auto index = static_cast<size_t>((time - day) / step);
        const double value = found->second[index] * (isDynamic ? dynamicFactor(day) : 1);
        made.addCell(zone.iso(now));
        made.addCell(std::isnan(value) ? "" : fmt::format("{:.9e}", value));
        made.endRow(table.line(rows[index]));
    }
    return made;
}

}  // namespace

std::optional<Unfolded> unfoldTypeDays(const Table& table, const Zone& zone, std::string_view decimal) {
    constexpr size_t fewestTypes = 9;
    constexpr size_t mostRows = 200;
    for (size_t row = 0; table.rows() < mostRows && row < table.rows(); ++row) {
        const TypeColumns columns = typeColumnsIn(table, row);
        if (columns.size() >= fewestTypes &&
            std::ranges::none_of(columns, [](auto& entry) { return entry.second == 0; })) {
            return Unfolded{yearOfTypeDays(table, row, columns, zone, decimal), "type-days",
                            "Standard load profile of type days"};
        }
    }
    return std::nullopt;
}

}  // namespace capp
