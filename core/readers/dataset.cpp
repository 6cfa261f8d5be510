#include "core/readers/dataset.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <regex>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/formats/formats.h"
#include "core/readers/headings.h"
#include "core/readers/numbers.h"
#include "core/readers/sun_check.h"
#include "core/readers/table_reader.h"
#include "core/readers/timeline.h"

namespace capp {
namespace {

/// Energies that hardly ever fall are a meter's readings.
bool looksCumulative(const std::vector<double>& values) {
    size_t rises = 0;
    size_t falls = 0;
    double before = missing;
    for (const double value : values) {
        rises += value > before ? 1U : 0U;
        falls += value < before ? 1U : 0U;
        before = std::isnan(value) ? before : value;
    }
    return rises >= 10 && falls <= std::min<size_t>(2, rises / 100);
}

std::vector<double> valuesOf(const Table& table, const std::vector<size_t>& rows, const ValueColumn& column,
                             const ReadOptions& options) {
    const bool isWeather = column.quantity <= Quantity::WindSpeed;
    std::vector<double> total(rows.size(), 0.0);
    for (const size_t part : column.parts) {
        const std::vector<double> values = readNumbers(table, rows, part, options.decimal);
        for (size_t i = 0; i < rows.size(); ++i) {
            // No irradiance, temperature or wind is so far below zero: sources mark what they lack with these.
            const bool isMark = isWeather && (values[i] == column.noValue || values[i] == -999 || values[i] == -9900 ||
                                              values[i] == -9999 || (values[i] == -99 && column.scale == 1));
            total[i] += isMark ? missing : column.scale * values[i];
        }
    }
    return total;
}

DataColumn readColumn(const Table& table, const std::vector<size_t>& rows, const Timeline& line,
                      const ValueColumn& spec, const ReadOptions& options) {
    DataColumn column{spec.heading,
                      spec.quantity,
                      spec.unit,
                      Series{line.start, line.step, std::vector<double>(line.intervals, missing), line.typical},
                      {}};
    try {
        const std::vector<double> values = valuesOf(table, rows, spec, options);
        for (const auto& [kept, again] : line.repeats) {
            if (values[kept] != values[again] && !std::isnan(values[again])) {
                throw table.error(rows[again],
                                  fmt::format("this row has the same time as line {} but another value; if "
                                              "that is a clock change, set the series' zone",
                                              table.line(rows[kept])));
            }
        }
        const bool isEnergy = spec.unit != nullptr && spec.unit->basis == Basis::PerInterval;
        for (const Timeline::Slot& slot : line.slots) {
            std::fill_n(&column.series.values[slot.first], slot.count,
                        values[slot.row] / (isEnergy ? static_cast<double>(slot.count) : 1));
        }
        if (isEnergy && spec.unit->dimension == Dimension::Power && looksCumulative(column.series.values)) {
            column.unit = findUnit(fmt::format("{} cumulative", spec.unit->name));
        }
    } catch (const InputError& error) {
        column.fault = error.what();
    }
    return column;
}

std::string headingsOf(const std::vector<const DataColumn*>& columns) {
    constexpr size_t most = 20;
    std::vector<std::string> headings;
    for (size_t i = 0; i < std::min(columns.size(), most); ++i) {
        headings.push_back(cited(columns[i]->heading));
    }
    return joined(headings, ", ") + (columns.size() > most ? " and more" : "");
}

std::string unitNames(Dimension dimension) {
    std::vector<std::string> names;
    for (const Unit& unit : units()) {
        if (unit.dimension == dimension || (dimension == Dimension::None && unit.dimension == Dimension::Power)) {
            names.emplace_back(unit.name);
        }
    }
    return joined(names, ", ");
}

void addColumns(Dataset& data, const Table& table, const Layout& layout, const std::vector<size_t>& rows,
                const Timeline& line, std::string_view group, const ReadOptions& options) {
    data.stamp = line.stamp;
    data.zone = line.zone;
    data.leapDays = line.leapDays;
    std::vector<std::string> warnings = line.warnings;
    if (!line.repeats.empty()) {
        warnings.push_back(fmt::format("Left out {} whose time stands in the file twice.",
                                       counted(static_cast<double>(line.repeats.size()), "row")));
    }
    const auto hasValue = [&](size_t i) {
        return std::ranges::any_of(
            layout.columns, [&](const ValueColumn& spec) { return !isBlank(table.cell(rows[i], spec.parts.front())); });
    };
    if (const auto skipped = std::ranges::count_if(line.skipped, hasValue); skipped > 0) {
        warnings.push_back(fmt::format("Left out {} stamped with a time that the clock of {} skips.",
                                       counted(static_cast<double>(skipped), "row"), line.zone.name()));
    }
    std::ranges::copy_if(warnings, std::back_inserter(data.warnings),
                         [&](const std::string& each) { return std::ranges::count(data.warnings, each) == 0; });
    for (ValueColumn spec : layout.columns) {
        if (!group.empty()) {
            spec.heading = fmt::format("{} ({})", group, spec.heading);
            spec.quantity =
                spec.quantity == Quantity::Unknown ? quantityInHeading(spec.heading, spec.unit) : spec.quantity;
        }
        DataColumn column = readColumn(table, rows, line, spec, options);
        if (!column.fault.empty() || column.series.missingCount() < line.intervals) {
            data.columns.push_back(std::move(column));
        }
    }
}

void setClockFromSun(Dataset& data, const Series& light) {
    const double was = inHours(data.zone.offsetAt(light.start));
    const double exact =
        std::remainder(was + daylightLagHours(light, *data.position).value_or(data.position->longitude / 15 - was), 24);
    const double hours = std::abs(exact - std::round(exact)) < 0.36 ? std::round(exact) : std::round(2 * exact) / 2;
    data.zone = Zone(fromHours(hours));
    for (DataColumn& column : data.columns) {
        column.series.start -= fromHours(hours - was);
    }
}

}  // namespace

const DataColumn* Dataset::findLight() const {
    for (const Quantity quantity : {Quantity::Ghi, Quantity::Dhi, Quantity::PvPower}) {
        if (const DataColumn* column = find(quantity); column != nullptr && column->fault.empty()) {
            return column;
        }
    }
    return nullptr;
}

const DataColumn* Dataset::find(Quantity quantity) const {
    const auto found = std::ranges::find(columns, quantity, &DataColumn::quantity);
    return found == columns.end() ? nullptr : &*found;
}

const DataColumn& Dataset::choose(Quantity quantity, const std::string& heading) const {
    const auto those = [&](const auto& fits) {
        std::vector<const DataColumn*> found;
        for (const DataColumn& column : columns) {
            if (fits(column)) {
                found.push_back(&column);
            }
        }
        return found;
    };
    const auto all = those([](const DataColumn&) { return true; });
    const std::string wanted = lowered(trimmed(heading));
    auto found =
        those([&](auto& c) { return heading.empty() ? c.quantity == quantity : lowered(c.heading) == wanted; });
    if (found.empty() && !heading.empty()) {  // the heading without its unit
        found = those(
            [&](auto& c) { return lowered(trimmed(c.heading.substr(0, c.heading.find_first_of("([")))) == wanted; });
    } else if (found.empty()) {
        found = all.size() == 1 ? all : those([](auto& c) { return c.quantity == Quantity::Unknown; });
    }
    if (found.size() == 1) {
        return *found.front();
    }
    if (found.empty()) {
        throw InputError(fmt::format("{}: there is no column {}; the file has {}", fileName,
                                     heading.empty() ? fmt::format("of {}", infoOf(quantity).words) : cited(heading),
                                     headingsOf(all)));
    }
    throw InputError(fmt::format("{}: more than one column could be meant; set the series' column to one of {}",
                                 fileName, headingsOf(found)));
}

Series Dataset::convert(const DataColumn& column, Quantity quantity, const std::string& unit) const {
    if (!column.fault.empty()) {
        throw InputError(column.fault);
    }
    const QuantityInfo& info = infoOf(quantity);
    const Unit* used = unit.empty() ? column.unit : findUnit(unit);
    if (used == nullptr && unit.empty()) {
        return column.series;
    }
    if (used == nullptr || (used->dimension != info.dimension && quantity != Quantity::Unknown)) {
        throw InputError(fmt::format("{}: {} is not a unit of {} for column {}; set the series' unit to one of {}",
                                     fileName, cited(used != nullptr ? used->name : unit), info.words,
                                     cited(column.heading), unitNames(info.dimension)));
    }
    Series series = column.series;
    if (used->basis == Basis::Cumulative) {  // a reading belongs to its stamp, whatever the other columns do
        series.start += series.step * static_cast<int>(stamp) / 2;
    }
    return toStandardUnit(std::move(series), *used);
}

std::optional<double> Dataset::heightOf(const DataColumn& wind) const {
    static const std::regex metres(R"((\d{1,3}) ?m(?![a-z/]))");
    const std::string heading = lowered(wind.heading.substr(0, 200));
    std::smatch match;
    const auto height = std::regex_search(heading, match, metres) ? parseNumber(match.str(1)) : windHeightM;
    return height >= 1 && height <= 300 ? height : std::nullopt;
}

Dataset readDataset(const DataFile& file, const ReadOptions& options, const Zone& localZone) {
    const Table table = readTable(file, options.sheet);
    const Layout layout = recognise(table);
    std::map<std::string_view, std::vector<size_t>> groups;
    for (const size_t row : dataRows(table, layout)) {
        groups[layout.groupColumn ? table.cell(row, *layout.groupColumn) : ""].push_back(row);
    }
    Dataset data{file.name,
                 layout.format,
                 layout.title,
                 layout.position,
                 {},
                 {},
                 {},
                 layout.warnings,
                 layout.capacityKw > 0 ? layout.capacityKw : std::nullopt,
                 layout.windHeightM};
    for (const auto& [group, rows] : groups) {
        addColumns(data, table, layout, rows, placeRows(table, rows, layout, options, localZone), group, options);
    }
    if (data.columns.empty()) {
        throw table.error("there is no column of numbers that can be used");
    }
    const DataColumn* light = data.findLight();
    if (light != nullptr && data.position) {
        if (layout.clockFromSun && options.zone.empty()) {
            setClockFromSun(data, light->series);
        }
        if (const auto warning = checkAgainstSun(light->series, *data.position)) {
            data.warnings.push_back(*warning);
        }
    }
    return data;
}

}  // namespace capp
