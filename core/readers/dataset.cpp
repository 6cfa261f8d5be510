#include "core/readers/dataset.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/formats/formats.h"
#include "core/readers/numbers.h"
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
    std::vector<double> total(rows.size(), 0.0);
    for (const size_t part : column.parts) {
        const std::vector<double> values = readNumbers(table, rows, part, options.decimal);
        for (size_t i = 0; i < rows.size(); ++i) {
            total[i] += column.scale * values[i];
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

}  // namespace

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

Dataset readDataset(const DataFile& file, const ReadOptions& options, const Zone& localZone) {
    const Table table = readTable(file);
    const Layout layout = recognise(table);
    const std::vector<size_t> rows = dataRows(table, layout);
    const Timeline line = placeRows(table, rows, layout, options, localZone);
    Dataset data{file.name, layout.format, layout.title, layout.position, line.stamp, line.zone, {}, line.warnings};
    if (!line.repeats.empty()) {
        data.warnings.push_back(fmt::format("Left out {} whose time stands in the file twice.",
                                            counted(static_cast<double>(line.repeats.size()), "row")));
    }
    for (const ValueColumn& spec : layout.columns) {
        DataColumn column = readColumn(table, rows, line, spec, options);
        if (!column.fault.empty() || column.series.missingCount() < line.intervals) {
            data.columns.push_back(std::move(column));
        }
    }
    if (data.columns.empty()) {
        throw table.error("there is no column of numbers that can be used");
    }
    return data;
}

}  // namespace capp
