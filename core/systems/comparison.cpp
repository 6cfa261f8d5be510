#include "core/systems/comparison.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/results/figure_cell.h"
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

/// Totals over runs of different lengths, and years scaled up from different seasons, say nothing side by side.
bool isOfSameLength(const Result& a, const Result& b) {
    return std::abs(a.years() - b.years()) * 365 < 1.5 && std::abs(a.years() / b.years() - 1) < 0.01;
}

/// The group of the cost comes first, and then that of the saving.
Figures moneyFirst(Figures figures, std::string_view costKey) {
    for (const std::string_view key : {std::string_view("saving_eur"), costKey}) {
        if (const Figure* found = findFigure(figures, key)) {
            std::stable_partition(figures.begin(), figures.end(),
                                  [group = found->group](const Figure& each) { return each.group == group; });
        }
    }
    return figures;
}

DataTable figuresSideBySide(Results results, const std::vector<Figures>& all) {
    const auto showsChange = [&](size_t i) { return i > 0 && isOfSameLength(*results[i], *results.front()); };
    DataTable table{{"Figure", "Unit"}};
    for (size_t i = 0; i < results.size(); ++i) {
        table.headings.push_back(results[i]->scenario.name());
        if (showsChange(i)) {
            table.headings.emplace_back("Change");
        }
    }
    std::string group;
    for (const Figure& first : moneyFirst(all.front(), systemOf(results.front()->scenario).costKey)) {
        std::vector<Cell> row{{first.label}, {first.unit}};
        for (size_t i = 0; i < results.size(); ++i) {
            const Figure* own = findFigure(all[i], first.key);
            row.push_back(own != nullptr ? figureCell(*own, all[i]) : Cell{"–"});
            if (own != nullptr && own->unit != first.unit) {
                row.back().text += " " + own->unit;
            }
            if (showsChange(i)) {
                row.push_back(own != nullptr && own->unit == first.unit
                                  ? changeCell(own->value, first.value, first.unit)
                                  : Cell{""});
            }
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

/// Of the scenarios that are in the first one's currency.
Chart costsSideBySide(Results results, const std::vector<Figures>& all) {
    const Figure& cost = *findFigure(all.front(), systemOf(results.front()->scenario).costKey);
    BarPlot plot{.unit = cost.unit, .categoryLabel = "Scenario", .horizontal = true};
    std::vector<std::string_view> parts;
    for (const auto& [key, name, hue] : {std::tuple("equipment_eur", "Equipment and upkeep", Hue::Load),
                                         {"network_eur", "Connection and network", Hue::Muted},
                                         {"lost_load_eur", "Lost load", Hue::Alarm}}) {
        const auto hasAny = [part = key](const Figures& each) {
            return findFigure(each, part) != nullptr && figureValue(each, part) != 0;
        };
        if (std::ranges::any_of(all, hasAny)) {
            parts.emplace_back(key);
            plot.series.push_back({name, hue});
        }
    }
    plot.series.push_back({parts.empty() ? cost.label : "Running, less income", Hue::Grid});
    for (size_t i = 0; i < results.size(); ++i) {
        const Figure& own = *findFigure(all[i], cost.key);
        if (own.unit != cost.unit) {
            continue;
        }
        plot.categories.push_back(fmt::format("{}: {}{}", results[i]->scenario.name(), amount(own.value, own.unit),
                                              isOfSameLength(*results[i], *results.front())
                                                  ? ""
                                                  : ", from " + counted(365 * results[i]->years(), "day")));
        double rest = own.value;
        for (size_t j = 0; j < parts.size(); ++j) {
            rest -= plot.series[j].values.emplace_back(figureValue(all[i], parts[j]));
        }
        plot.series.back().values.push_back(rest);
    }
    return {"compare-costs", cost.label, "", plot};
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
                const std::string text = describe(spec, scenario.value(spec.key));
                row.push_back({spec.isNumeric() ? inCurrency(text, scenario) : text});
            }
        }
    }
    return table;
}

std::string noteOnLengths(Results results) {
    std::vector<std::string> others;
    for (const auto& result : results) {
        if (!isOfSameLength(*result, *results.front())) {
            others.push_back(
                fmt::format("“{}” covers {}", result->scenario.name(), counted(365 * result->years(), "day")));
        }
    }
    return others.empty() ? ""
                          : fmt::format("“{}” covers {}, but {}. No change is shown between runs of different lengths.",
                                        results.front()->scenario.name(),
                                        counted(365 * results.front()->years(), "day"), listed(others));
}

std::vector<Chart> compare(Results results, Period period) {
    std::vector<Scenario> scenarios;
    std::ranges::transform(results, std::back_inserter(scenarios), [](const auto& result) { return result->scenario; });
    std::vector<Figures> figures;
    std::ranges::transform(results, std::back_inserter(figures), [](const auto& result) { return figuresOf(*result); });
    const std::string note = noteOnLengths(results);
    std::vector<Chart> charts{costsSideBySide(results, figures),
                              {"compare-inputs", "Inputs that differ", "", differingInputs(scenarios)},
                              {"compare-figures", "Figures", "Changes are from " + scenarios.front().name(),
                               figuresSideBySide(results, figures), note}};
    for (const View& view : viewsOf(scenarios.front())) {
        if (view.tab == "Operation" && isTimePlot(view.plot(Excerpt(*results.front(), {Instant(), Instant()})))) {
            charts.push_back(overlaid(view, results, period));
        }
    }
    return charts;
}

}  // namespace capp
