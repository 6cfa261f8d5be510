#include "core/heat/stack_log.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"
#include "core/readers/stamps.h"
#include "core/readers/table_reader.h"

namespace capp {
namespace {

constexpr size_t fewestSamples = 30;
constexpr size_t mostSamples = 200'000;

struct LogColumns {
    size_t header = 0;
    std::array<size_t, 5> of{};  ///< time, current, voltage, stack, ambient
};

std::optional<size_t> kindOfHeading(std::string_view heading) {
    if (hasWord(heading, {"ambient", "amb", "room", "air", "env*"})) {
        return 4;
    }
    if (hasWord(heading, {"current", "amp*", "i"})) {
        return 1;
    }
    if (hasWord(heading, {"volt*", "v", "u"})) {
        return 2;
    }
    if (hasWord(heading, {"stack", "temp*"})) {
        return 3;
    }
    return hasWord(heading, {"time*", "date*", "seconds", "t"}) ? std::optional<size_t>(0) : std::nullopt;
}

LogColumns findColumns(const Table& table) {
    for (size_t row = 0; row < std::min(table.rows(), Table::maxPreambleRows); ++row) {
        std::array<std::vector<size_t>, 5> found;
        for (size_t column = 0; column < table.width(row); ++column) {
            if (const auto kind = kindOfHeading(table.cell(row, column))) {
                found[*kind].push_back(column);
            }
        }
        if (std::ranges::all_of(found, [](const auto& columns) { return columns.size() == 1; })) {
            return {row, {found[0][0], found[1][0], found[2][0], found[3][0], found[4][0]}};
        }
    }
    throw table.error(
        "a fuel cell's log needs a header with one column each of time, current, voltage, stack temperature and "
        "ambient temperature");
}

std::vector<double> secondsIn(const Table& table, const LogColumns& columns, const std::vector<size_t>& rows,
                              const ReadOptions& options) {
    if (isLocalNumber(table.cell(rows.front(), columns.of[0]))) {
        const std::string_view heading = table.cell(columns.header, columns.of[0]);
        const double factor = hasWord(heading, {"ms"})               ? 1e-3
                              : hasWord(heading, {"min", "minutes"}) ? 60
                              : hasWord(heading, {"h", "hours"})     ? 3600
                                                                     : 1;
        std::vector<double> seconds = readNumbers(table, rows, columns.of[0], options.decimal);
        std::ranges::for_each(seconds, [&](double& value) { value *= factor; });
        return seconds;
    }
    std::vector<double> seconds;
    for (const Stamp& stamp : readStamps(table, rows, {.date = columns.of[0]}, options.dates).rows) {
        seconds.push_back(
            static_cast<double>((stamp.clock.time_since_epoch() - stamp.offset.value_or(Seconds(0))).count()));
    }
    return seconds;
}

}  // namespace

std::vector<StackSample> readStackLog(const SeriesSource& source) {
    const Table table = readTable(*source.file, source.options.sheet, Columns::Several);
    const LogColumns columns = findColumns(table);
    const std::vector<size_t> rows = dataRows(table, columns.header + 1, columns.of[0]);
    if (rows.size() < fewestSamples || rows.size() > mostSamples) {
        throw table.error(fmt::format("a fit takes from {} to {} rows, and there are {}", fewestSamples,
                                      grouped(mostSamples), grouped(static_cast<double>(rows.size()))));
    }
    std::array<std::vector<double>, 5> values{secondsIn(table, columns, rows, source.options)};
    for (size_t j = 1; j < values.size(); ++j) {
        values[j] = readNumbers(table, rows, columns.of[j], source.options.decimal);
        if (const Unit* unit = unitInHeading(table.cell(columns.header, columns.of[j]));
            unit != nullptr && unit->dimension == Dimension::Temperature) {
            std::ranges::for_each(values[j], [&](double& value) { value = unit->factor * value + unit->shift; });
        }
    }
    const bool newestFirst = values[0].front() > values[0].back();
    std::vector<StackSample> log;
    for (size_t n = 0; n < rows.size(); ++n) {
        const size_t i = newestFirst ? rows.size() - 1 - n : n;
        const StackSample sample{values[0][i], std::max(values[1][i], 0.0), values[2][i], values[3][i], values[4][i]};
        if (!(values[1][i] > -2 && sample.amperes < 1e4 && std::abs(sample.volts) < 1e4 &&
              std::abs(sample.stackC - 60) < 140 && std::abs(sample.ambientC) < 80)) {
            throw table.error(rows[i],
                              "each row needs a current of 0 A or more, a voltage, and both temperatures in °C");
        }
        if (!(std::abs(sample.seconds) < 1e12) || (n > 0 && sample.seconds <= log.back().seconds)) {
            throw table.error(
                rows[i], "each row needs a time of its own, in order; give seconds if there are several rows a second");
        }
        log.push_back(sample);
    }
    return log;
}

}  // namespace capp
