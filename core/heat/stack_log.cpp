#include "core/heat/stack_log.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/numbers.h"
#include "core/readers/record_table.h"
#include "core/readers/stamps.h"
#include "core/readers/table_reader.h"

namespace capp {
namespace {

constexpr size_t fewestSamples = 30;
constexpr size_t mostSamples = 200'000;
constexpr size_t valuesInASample = 4;

constexpr Dimension plain = Dimension::None;
constexpr std::array<Unit, 8> timeUnits{{{"s"},
                                         {"sec"},
                                         {"seconds"},
                                         {"ms", plain, 1e-3},
                                         {"min", plain, 60},
                                         {"minutes", plain, 60},
                                         {"h", plain, 3600},
                                         {"hours", plain, 3600}}};
constexpr std::array<Unit, 4> currentUnits{{{"A"}, {"amps"}, {"mA", plain, 1e-3}, {"kA", plain, 1e3}}};
constexpr std::array<Unit, 4> voltageUnits{{{"V"}, {"volts"}, {"mV", plain, 1e-3}, {"kV", plain, 1e3}}};

enum class LogReading { Time, Current, Voltage, Stack, Ambient, Other };

LogReading readingIn(std::string_view heading) {
    if (hasWord(heading, {"flow", "pressure", "humidity", "power", "setpoint", "density"})) {
        return LogReading::Other;
    }
    if (hasWord(heading, {"ambient", "amb", "room", "air", "env*"})) {
        return LogReading::Ambient;
    }
    if (hasWord(heading, {"current", "amp*", "i", "strom"})) {
        return LogReading::Current;
    }
    if (hasWord(heading, {"volt*", "v", "u", "spannung"})) {
        return hasWord(heading, {"min", "max", "mean", "avg"}) ? LogReading::Other : LogReading::Voltage;
    }
    if (hasWord(heading, {"stack", "temp*"})) {
        return LogReading::Stack;
    }
    return hasWord(heading, {"time*", "date*", "seconds", "t", "zeit"}) ? LogReading::Time : LogReading::Other;
}

std::vector<size_t> columnsOf(const RecordTable& records, LogReading reading) {
    const auto all = records.columnsWhere([&](auto& heading) { return readingIn(heading) == reading; });
    const auto ofStack = records.columnsWhere(
        [&](auto& heading) { return readingIn(heading) == reading && hasWord(heading, {"stack"}); });
    return ofStack.empty() ? all : ofStack;
}

std::vector<double> secondsIn(RecordTable& records, size_t column, const std::vector<size_t>& rows,
                              const ReadOptions& options) {
    if (isLocalNumber(records.table().cell(rows.front(), column))) {
        return records.numbers(rows, column, timeUnits);
    }
    const Stamps stamps = readStamps(records.table(), rows, {.date = column}, options.dates);
    records.addNotes(stamps.notes);
    std::vector<double> seconds;
    for (const Stamp& stamp : stamps.rows) {
        seconds.push_back(
            static_cast<double>((stamp.clock.time_since_epoch() - stamp.offset.value_or(Seconds(0))).count()));
    }
    return seconds;
}

}  // namespace

bool holdsStackLog(const Table& table) {
    const RecordTable records(table, {}, valuesInASample);
    return std::ranges::none_of(
               std::array{LogReading::Current, LogReading::Voltage, LogReading::Stack, LogReading::Ambient},
               [&](LogReading reading) { return columnsOf(records, reading).empty(); }) &&
           records.columnsWhere([](auto& heading) {
                      return hasWord(heading, {"pv", "kwh", "inverter"});
                  })
               .empty();
}

std::vector<StackSample> readStackLog(const SeriesSource& source, Inspection* read) {
    RecordTable records(readTable(*source.file, source.options.sheet, Columns::Several), source.options,
                        valuesInASample);
    const Table& table = records.table();
    const auto column = [&](LogReading reading, std::string_view what) {
        return records.only(columnsOf(records, reading), what);
    };
    const size_t timeColumn = column(LogReading::Time, "the time");
    const size_t currentColumn = column(LogReading::Current, "the current");
    const size_t voltageColumn = column(LogReading::Voltage, "the voltage");
    const size_t stackColumn = column(LogReading::Stack, "the stack's temperature");
    const size_t ambientColumn = column(LogReading::Ambient, "the ambient temperature");
    const std::vector<size_t> rows = dataRows(table, records.firstRow(), timeColumn);
    if (rows.size() < fewestSamples || rows.size() > mostSamples) {
        throw table.error(fmt::format("a fit takes from {} to {} rows, and there are {}", fewestSamples,
                                      grouped(mostSamples), grouped(static_cast<double>(rows.size()))));
    }
    const std::array temperatureUnits{*findUnit("°C"), *findUnit("K"), *findUnit("°F")};
    const std::vector<double> seconds = secondsIn(records, timeColumn, rows, source.options);
    const std::vector<double> amperes = records.numbers(rows, currentColumn, currentUnits);
    const std::vector<double> volts = records.numbers(rows, voltageColumn, voltageUnits);
    const std::vector<double> stackC = records.numbers(rows, stackColumn, temperatureUnits);
    const std::vector<double> ambientC = records.numbers(rows, ambientColumn, temperatureUnits);

    const bool newestFirst = seconds.front() > seconds.back();
    std::vector<StackSample> log;
    for (size_t n = 0; n < rows.size(); ++n) {
        const size_t i = newestFirst ? rows.size() - 1 - n : n;
        const StackSample sample{seconds[i], std::max(amperes[i], 0.0), volts[i], stackC[i], ambientC[i]};
        if (!(amperes[i] > -2 && sample.amperes < 1e4 && std::abs(sample.volts) < 1e4 &&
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
    if (read != nullptr) {
        *read = records.inspection("fuel-cell-log",
                                   "A fuel cell's log of " + counted(static_cast<double>(log.size()), "row"));
    }
    return log;
}

}  // namespace capp
