#include "core/readers/power_curve_reader.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"
#include "core/readers/table_reader.h"

namespace capp {
namespace {

size_t numbersIn(const Table& table, size_t row) {
    size_t count = 0;
    for (size_t column = 0; column < table.width(row); ++column) {
        count += isLocalNumber(table.cell(row, column)) ? 1U : 0U;
    }
    return count;
}

std::optional<size_t> headed(const Table& table, size_t firstRow, std::initializer_list<std::string_view> words,
                             std::optional<size_t> except = {}) {
    for (size_t column = 0; firstRow > 0 && column < table.width(firstRow - 1); ++column) {
        const std::string_view heading = table.cell(firstRow - 1, column);
        if (column != except && hasWord(heading, words) && !hasWord(heading, {"coefficient", "cp"})) {
            return column;
        }
    }
    return std::nullopt;
}

}  // namespace

PowerCurve readPowerCurve(const SeriesSource& source) {
    constexpr const char* needed = "each row needs a wind speed from 0 to 100 m/s and a power";
    const Table table = readTable(*source.file, source.options.sheet, Columns::Several);
    size_t first = 0;
    while (first < table.rows() && numbersIn(table, first) < 2) {
        ++first;
    }
    if (first == table.rows()) {
        throw table.error("a power curve needs a column of wind speeds and a column of power");
    }
    const size_t speedColumn = headed(table, first, {"speed", "windspeed", "windgeschw*", "windsnelheid"}).value_or(0);
    const std::string& asked = source.options.column;
    const auto powerColumn =
        asked.empty()
            ? headed(table, first, {"power", "leistung", "vermogen"}, speedColumn).value_or(speedColumn == 0 ? 1 : 0)
            : table.findColumn(first - 1, asked);
    if (!powerColumn) {
        throw table.error(fmt::format("there is no column {}", cited(asked)));
    }
    if (first > 0 && (isLocalNumber(table.cell(first - 1, speedColumn)) ||
                      (asked.empty() && isLocalNumber(table.cell(first - 1, *powerColumn))))) {
        throw table.error(first - 1, needed);
    }
    const Unit* unit = unitInHeading(table.cell(first - 1, speedColumn));
    const double factor = unit != nullptr && unit->dimension == Dimension::Speed ? unit->factor : 1;

    const auto rows = dataRows(table, first, speedColumn);
    const auto speeds = readNumbers(table, rows, speedColumn, source.options.decimal);
    const auto powers = readNumbers(table, rows, *powerColumn, source.options.decimal);
    std::map<double, double> points;
    for (size_t i = 0; i < rows.size(); ++i) {
        if (!(speeds[i] >= 0 && factor * speeds[i] <= 100) || std::isnan(powers[i])) {
            throw table.error(rows[i], needed);
        }
        if (points.emplace(factor * speeds[i], powers[i]).first->second != powers[i]) {
            throw table.error(rows[i], fmt::format("the wind speed {} comes twice, with different powers", speeds[i]));
        }
    }
    PowerCurve curve;
    for (const auto& [speed, power] : points) {
        curve.speedMPerS.push_back(speed);
        curve.power.push_back(power);
    }
    if (points.size() < 2 || std::ranges::max(curve.power) <= 0) {
        throw table.error("a power curve needs at least two points, and power above 0 at one of them");
    }
    return curve;
}

}  // namespace capp
