#include "core/systems/comparison.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

using Results = std::span<const std::shared_ptr<const Result>>;

constexpr const char* earlierName = "Previous run";

std::optional<Trace> mainTrace(const Plot& plot) {
    const std::vector<Trace>& traces = std::get<LinePlot>(plot).traces;
    const auto found =
        std::ranges::find_if(traces, [](const Trace& trace) { return !trace.faint && trace.stroke != Stroke::Band; });
    if (found == traces.end()) {
        return std::nullopt;
    }
    Trace trace = *found;
    trace.stroke = trace.stroke == Stroke::Filled || trace.stroke == Stroke::Stacked ? Stroke::Steps : trace.stroke;
    trace.low.clear();
    return trace;
}

Cell changeCell(double value, double first, const std::string& unit) {
    if (!std::isfinite(value - first) || readable(value) == readable(first)) {
        return {""};
    }
    const bool asShare = first > 0 && value >= 0 && value < 10 * first && unit != "%";
    const double change = asShare ? 100 * (value / first - 1) : value - first;
    return {fmt::format("{} {}{}", change > 0 ? "▲" : "▼",
                        asShare ? grouped(std::abs(change), 1) : readable(std::abs(change)),
                        asShare       ? " %"
                        : unit == "%" ? " pt"
                                      : "")};
}

DataTable figuresSideBySide(Results results) {
    DataTable table{{"Figure", "Unit"}};
    std::vector<Figures> all;
    for (const auto& result : results) {
        table.headings.push_back(result->scenario.name());
        if (!all.empty()) {
            table.headings.emplace_back("Change");
        }
        all.push_back(figuresOf(*result));
    }
    std::string group;
    for (const Figure& first : all.front()) {
        std::vector<Cell> row{{first.label}, {first.unit}, numberCell(first.value)};
        for (const Figures& others : std::span(all).subspan(1)) {
            const Figure* other = findFigure(others, first.key);
            const double value = other != nullptr ? other->value : std::nan("");
            row.insert(row.end(), {numberCell(value), changeCell(value, first.value, first.unit)});
        }
        if (std::ranges::none_of(row, [](const Cell& cell) { return cell.number.value_or(0) != 0; })) {
            continue;
        }
        if (std::exchange(group, first.group) != first.group) {
            table.rows.push_back({{group}});
        }
        table.rows.push_back(std::move(row));
    }
    return table;
}

Chart overlaid(const View& view, Results results, Period period) {
    Chart chart = chartOf(view, *results.front(), period);
    auto& plot = std::get<LinePlot>(chart.plot);
    const std::optional<Trace> first = mainTrace(plot);
    chart.id = "compare-" + chart.id;
    chart.title = first ? first->name : chart.title;
    chart.subtitle = describePeriod({instantAt(plot.xSpan->low), instantAt(plot.xSpan->high)}, *plot.zone);
    plot.traces.clear();
    plot.limits.clear();
    for (size_t i = 0; i < results.size(); ++i) {
        if (auto trace = mainTrace(view.plot(Excerpt(*results[i], period)))) {
            trace->name = results[i]->scenario.name();
            trace->hue = hueNumber(i);
            plot.traces.push_back(std::move(*trace));
        }
    }
    return chart;
}

}  // namespace

void addEarlier(Plot& plot, const Plot& earlier) {
    if (auto trace = isTimePlot(plot) && isTimePlot(earlier) ? mainTrace(earlier) : std::nullopt) {
        trace->name = earlierName;
        trace->faint = true;
        std::get<LinePlot>(plot).traces.push_back(std::move(*trace));
    }
}

Chart withoutEarlier(Chart chart) {
    if (auto* plot = std::get_if<LinePlot>(&chart.plot)) {
        std::erase_if(plot->traces, [](const Trace& trace) { return trace.faint && trace.name == earlierName; });
    }
    return chart;
}

DataTable differingInputs(std::span<const Scenario> scenarios) {
    DataTable table{{"Input"}};
    for (const Scenario& scenario : scenarios) {
        table.headings.push_back(scenario.name());
    }
    std::vector<const Parameter*> specs;
    for (const Scenario& scenario : scenarios) {
        std::ranges::copy_if(parametersOf(scenario), std::back_inserter(specs),
                             [&](const Parameter* spec) { return std::ranges::count(specs, spec) == 0; });
    }
    for (const Parameter* known : specs) {
        const Parameter& spec = *known;
        const auto differs = [&](const Scenario& each) {
            return each.value(spec.key) != scenarios.front().value(spec.key);
        };
        const auto sets = [&](const Scenario& each) { return each.isSet(spec.key); };
        if (spec.key != "name" && std::ranges::any_of(scenarios, differs) && std::ranges::any_of(scenarios, sets)) {
            std::vector<Cell>& row = table.rows.emplace_back(1, Cell{fullLabel(spec)});
            for (const Scenario& scenario : scenarios) {
                row.push_back({describe(spec, scenario.value(spec.key))});
            }
        }
    }
    return table;
}

std::vector<Chart> compare(Results results, Period period) {
    std::vector<Scenario> scenarios;
    std::ranges::transform(results, std::back_inserter(scenarios), [](const auto& result) { return result->scenario; });
    std::vector<Chart> charts{
        {"compare-inputs", "Inputs that differ", "", differingInputs(scenarios)},
        {"compare-figures", "Figures", "Changes are from " + scenarios.front().name(), figuresSideBySide(results)}};
    for (const View& view : viewsOf(scenarios.front())) {
        if (view.tab == "Operation" && isTimePlot(view.plot(Excerpt(*results.front(), {Instant(), Instant()})))) {
            charts.push_back(overlaid(view, results, period));
        }
    }
    return charts;
}

}  // namespace capp
