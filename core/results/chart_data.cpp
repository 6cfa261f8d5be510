#include "core/results/chart_data.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "core/common/tolerance.h"

namespace capp {
namespace {

Cell bare(double value) {
    return std::isfinite(value) ? Cell{"", value} : Cell{""};
}

Cell timeCell(double seconds, const Zone& zone) {
    return {.text = zone.iso(instantAt(seconds)), .time = instantAt(seconds)};
}

std::string withUnit(const std::string& name, const std::string& unit) {
    return unit.empty() ? name : fmt::format("{} ({})", name, unit);
}

DataTable tableOf(const LinePlot& plot) {
    DataTable table{.headings = {plot.zone ? "time" : plot.xLabel}, .zone = plot.zone};
    std::vector<std::pair<const Trace*, const std::vector<double>*>> columns;
    for (const Trace& trace : plot.traces) {
        if (trace.stroke == Stroke::Band) {
            columns.emplace_back(&trace, &trace.low);
            table.headings.push_back(withUnit(trace.name + ", low", plot.unit));
        }
        columns.emplace_back(&trace, &trace.y);
        table.headings.push_back(withUnit(trace.name + (trace.stroke == Stroke::Band ? ", high" : ""), plot.unit));
    }
    // Traces share a row where they share an x. Points of one trace may repeat an x, and then get a row each.
    std::map<std::pair<double, size_t>, std::vector<Cell>> rows;
    for (size_t j = 0; j < columns.size(); ++j) {
        const auto [trace, values] = columns[j];
        std::map<double, size_t> repeats;
        for (size_t i = 0; i < values->size(); ++i) {
            std::vector<Cell>& row = rows[{trace->xAt(i), trace->x.empty() ? 0 : repeats[trace->xAt(i)]++}];
            row.resize(table.headings.size());
            row[j + 1] = bare((*values)[i]);
        }
    }
    for (auto& [key, row] : rows) {
        row.front() = plot.zone ? timeCell(key.first, *plot.zone) : bare(key.first);
        table.rows.push_back(std::move(row));
    }
    return table;
}

DataTable tableOf(const BarPlot& plot) {
    DataTable table{{plot.categoryLabel}};
    for (const std::string& category : plot.categories) {
        table.rows.push_back({{category}});
    }
    for (const BarSeries& series : plot.series) {
        table.headings.push_back(withUnit(series.name, plot.unit));
        for (size_t i = 0; i < series.values.size(); ++i) {
            table.rows[i].push_back(bare(plot.base + series.values[i]));
        }
    }
    return table;
}

DataTable tableOf(const BoxPlot& plot) {
    DataTable table{{plot.categoryLabel}};
    for (const char* name : {"Least", "Lower quartile", "Median", "Upper quartile", "Most"}) {
        table.headings.push_back(withUnit(name, plot.unit));
    }
    for (size_t i = 0; i < plot.boxes.size(); ++i) {
        const Box& box = plot.boxes[i];
        table.rows.push_back({{plot.categories[i]},
                              bare(box.least),
                              bare(box.lowerQuartile),
                              bare(box.median),
                              bare(box.upperQuartile),
                              bare(box.most)});
    }
    return table;
}

/// Turned on its side, since a map may have more columns than a spreadsheet.
DataTable tableOf(const HeatMap& map) {
    DataTable table{.headings = {map.zone ? "time" : map.xLabel}, .zone = map.zone};
    for (const std::string& label : map.rowLabels) {
        table.headings.push_back(withUnit(fmt::format("{} {}", map.yLabel, label), map.unit));
    }
    for (size_t column = 0; column < map.columns; ++column) {
        const double x =
            map.xSpan.low + map.xSpan.width() * static_cast<double>(column) / static_cast<double>(map.columns);
        std::vector<Cell> row{map.zone ? timeCell(x, *map.zone) : Cell{map.columnLabels[column]}};
        for (size_t i = 0; i < map.rowLabels.size(); ++i) {
            const float value = map.at(i, column);
            row.push_back(map.classes.empty() || std::isnan(value)
                              ? bare(value)
                              : Cell{map.classes[static_cast<size_t>(value)].name});
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

DataTable tableOf(const Sankey& sankey) {
    DataTable table{{"From", "To", withUnit("Flow", sankey.unit)}};
    for (const Sankey::Link& link : sankey.links) {
        table.rows.push_back({{sankey.nodes[link.from].name}, {sankey.nodes[link.to].name}, bare(link.value)});
    }
    return table;
}

DataTable tableOf(const DataTable& table) {
    return table;
}

void appendText(std::string& csv, const std::string& text) {
    const size_t first = text.find_first_not_of(' ');
    const bool looksLikeFormula =
        first != std::string::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
    const std::string safe = looksLikeFormula ? "'" + text : text;
    const bool needsQuotes = safe.find_first_of(",;\"\n\r\t") != std::string::npos;
    csv += needsQuotes ? '"' + absl::StrReplaceAll(safe, {{"\"", "\"\""}}) + '"' : safe;
}

}  // namespace

DataTable dataOf(const Plot& plot) {
    return std::visit([](const auto& each) { return tableOf(each); }, plot);
}

void appendFixed(std::string& text, double value) {
    std::array<char, 400> digits{};
    const double shown = std::abs(value) < tolerance::nothing / 2 ? 0 : value;
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), shown, std::chars_format::fixed, 6).ptr);
}

std::string toCsv(const DataTable& table) {
    std::string csv;
    for (size_t j = 0; j < table.headings.size(); ++j) {
        appendText(csv += j == 0 ? "" : ",", table.headings[j]);
    }
    for (const std::vector<Cell>& row : table.rows) {
        for (size_t j = 0; j < table.headings.size(); ++j) {
            csv += j == 0 ? '\n' : ',';
            if (j < row.size() && row[j].number) {
                appendFixed(csv, *row[j].number);
            } else if (j < row.size() && row[j].text != "–") {
                appendText(csv, row[j].text);
            }
        }
    }
    return csv + '\n';
}

}  // namespace capp
