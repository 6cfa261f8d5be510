#include "core/readers/power_curve_reader.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/curve_library.h"
#include "core/readers/data_rows.h"
#include "core/readers/numbers.h"
#include "core/readers/record_table.h"
#include "core/readers/stamp_text.h"
#include "core/readers/table_reader.h"

namespace capp {
namespace {

constexpr size_t valuesInAPoint = 2;
constexpr const char* neededInAPoint = "each row needs a wind speed from 0 to 100 m/s and a power";

bool namesWindSpeed(const std::string& heading) {
    const Unit* unit = unitInHeading(heading);
    return (hasWord(heading, {"speed", "windspeed", "*geschw*", "*snelheid", "ws", "velocity"}) ||
            (unit != nullptr && unit->dimension == Dimension::Speed)) &&
           !hasWord(heading, {"rotor*", "rpm", "generator", "tip", "shaft"});
}

bool namesNoPower(const std::string& heading) {
    return hasWord(heading, {"*coefficient", "*beiwert", "cp", "ct", "thrust", "rotor*", "rpm", "pitch", "sound",
                             "noise", "speed"});
}

bool namesPower(const std::string& heading) {
    const Unit* unit = unitInHeading(heading);
    return (hasWord(heading, {"power", "leistung", "vermogen", "output"}) ||
            (unit != nullptr && unit->dimension == Dimension::Power)) &&
           !namesNoPower(heading) && !namesWindSpeed(heading);
}

size_t speedColumnOf(RecordTable& records) {
    const std::vector<size_t> named = records.columnsWhere(namesWindSpeed);
    if (named.empty() && !namesPower(records.heading(0)) && !namesNoPower(records.heading(0))) {
        records.addNotes({"The first column was taken for the wind speed."});
        return 0;
    }
    return records.only(named, "the wind speed");
}

size_t powerColumnOf(RecordTable& records, size_t speedColumn, const std::string& asked) {
    if (!asked.empty()) {
        const auto isIt = [&](std::string_view name) { return lowered(trimmed(name)) == lowered(trimmed(asked)); };
        auto found = records.columnsWhere(isIt);
        found = found.empty()
                    ? records.columnsWhere([&](auto& name) { return isIt(name.substr(0, name.find_first_of("(["))); })
                    : found;
        return records.only(found, cited(asked));
    }
    std::vector<size_t> found = records.columnsWhere(namesPower);
    if (found.empty()) {
        found = records.columnsWhere([](auto& heading) { return !namesNoPower(heading); });
        std::erase(found, speedColumn);
    }
    if (found.size() > 1 && records.heading(found.front()) == fmt::format("column {}", found.front() + 1)) {
        records.addNotes({"The table has no headings, and its second column was taken for the power."});
        return found.front();
    }
    return records.only(found, found.size() > 1 ? "the power (set the series' column)" : "the power");
}

PowerCurve curveThrough(const Table& table, const std::vector<size_t>& rows, const std::vector<double>& speeds,
                        const std::vector<double>& powers) {
    std::map<double, double> points;
    for (size_t i = 0; i < rows.size(); ++i) {
        if (!(speeds[i] >= 0 && speeds[i] <= 100) || std::isnan(powers[i])) {
            throw table.error(rows[i], neededInAPoint);
        }
        const auto [point, isNew] = points.emplace(speeds[i], powers[i]);
        if (isNew || point->second == powers[i]) {
            continue;
        }
        if (point->second != 0 && powers[i] != 0) {
            throw table.error(rows[i], fmt::format("the wind speed {} comes twice, with different powers", speeds[i]));
        }
        // A step at cut-in or cut-out: the power holds at that speed, and is zero just outside it.
        constexpr double stepMPerS = 1e-6;
        point->second += powers[i];
        const bool isCutOut = std::ranges::any_of(speeds, [&](const double& speed) {
            return speed < speeds[i] && powers[static_cast<size_t>(&speed - speeds.data())] > 0;
        });
        points.emplace(speeds[i] + (isCutOut ? stepMPerS : -stepMPerS), 0);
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

}  // namespace

std::span<const Unit> speedUnits() {
    static const std::vector<Unit> all{*findUnit("m/s"), *findUnit("km/h"), *findUnit("kn"), *findUnit("mph")};
    return all;
}

bool holdsPowerCurves(const Table& table) {
    constexpr size_t mostPoints = 2000;
    if (table.rows() > mostPoints || !CurveLibrary(table).names().empty()) {
        return table.rows() <= mostPoints;
    }
    const RecordTable records(table, {}, valuesInAPoint);
    return !records.columnsWhere(namesWindSpeed).empty() &&
           records.columnsWhere([](auto& heading) { return namesTime(heading); }).empty() &&
           !parseStamp(table.cell(table.rows() / 2, 0)) && !table.findHeader({"Speed", "Direction"});
}

std::vector<std::string> powerCurveNames(const SeriesSource& source) {
    const Table table = readTable(*source.file, source.options.sheet, Columns::Several);
    std::vector<std::string> names = CurveLibrary(table).names();
    if (names.empty()) {
        const RecordTable records(table, source.options, valuesInAPoint);
        for (const size_t column :
             records.columnsWhere([](auto& heading) { return !heading.empty() && !namesWindSpeed(heading); })) {
            names.push_back(records.heading(column));
        }
    }
    return names;
}

PowerCurve readPowerCurve(const SeriesSource& source, Inspection* read) {
    const ReadOptions& options = source.options;
    const Table whole = readTable(*source.file, options.sheet, Columns::Several);
    const CurveLibrary library(whole);
    const bool isLibrary = !library.names().empty();
    RecordTable records(isLibrary ? library.curveOf(options.column) : whole, options, valuesInAPoint);
    const Table& table = records.table();
    if (records.firstRow() == table.rows()) {
        throw table.error("a power curve needs a column of wind speeds and a column of power");
    }
    const size_t speedColumn = speedColumnOf(records);
    const size_t powerColumn = powerColumnOf(records, speedColumn, isLibrary ? "" : options.column);
    if (const size_t above = records.firstRow() - 1;
        records.firstRow() > 0 && isLocalNumber(table.cell(above, speedColumn))) {
        throw table.error(above, neededInAPoint);
    }
    const auto rows = dataRows(table, records.firstRow(), speedColumn);
    const auto speeds = records.numbers(rows, speedColumn, speedUnits(), unitFor(options.unit, Dimension::Speed));
    PowerCurve curve = curveThrough(table, rows, speeds, readNumbers(table, rows, powerColumn, options.decimal));
    if (read != nullptr) {
        records.addNotes(
            {fmt::format("The shape of {} is scaled to the rated power.", cited(records.heading(powerColumn)))});
        *read =
            records.inspection("power-curve", "A power curve of " + counted(static_cast<double>(rows.size()), "point"));
    }
    return curve;
}

}  // namespace capp
