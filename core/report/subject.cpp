#include "core/report/subject.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/report/captions.h"
#include "core/report/pictures.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// Less than this is a solver's rounding.
constexpr double leastKwhTold = 0.05;

using Portions = std::vector<std::pair<std::string, double>>;

/// The sums of the streams on one side, the largest first, without those under half a percent.
Portions portionsOf(const std::vector<PowerStream>& streams, StepRange steps, bool supplies, double& total) {
    Portions portions;
    total = 0;
    for (const PowerStream& stream : streams) {
        if (stream.supplies == supplies) {
            total +=
                portions.emplace_back(stream.noun, sum(std::span(stream.kw).subspan(steps.first, steps.size()))).second;
        }
    }
    std::erase_if(portions, [&](const auto& each) { return each.second < std::max(0.005 * total, leastKwhTold); });
    std::stable_sort(portions.begin(), portions.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    return portions;
}

/// The smallest are joined in one, and a series that is nothing throughout is left out.
BarPlot largestFirst(const BarPlot& all) {
    constexpr size_t mostBars = 9;
    Portions ranked = rankedBars(all);
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return std::abs(a.second) > std::abs(b.second); });
    BarPlot plot = all;
    plot.categories.resize(std::min(ranked.size(), mostBars));
    std::ranges::for_each(plot.series, [&](BarSeries& series) { series.values.assign(plot.categories.size(), 0); });
    for (size_t rank = 0; rank < ranked.size(); ++rank) {
        const size_t to = std::min(rank, mostBars - 1);
        const auto from =
            static_cast<size_t>(std::ranges::find(all.categories, ranked[rank].first) - all.categories.begin());
        plot.categories[to] = rank < mostBars ? ranked[rank].first : "All else";
        for (size_t j = 0; j < all.series.size(); ++j) {
            plot.series[j].values[to] += all.series[j].values[from];
        }
    }
    std::erase_if(plot.series, [](const BarSeries& series) { return !anyNonZero(series.values); });
    return plot;
}

}  // namespace

Subject::Subject(const Result& result)
    : result_(&result),
      scenario_(result.asRun()),
      figures_(asKept(systemOf(result.scenario).figures(result), result)) {}

double Subject::value(std::string_view key) const {
    const Figure* figure = findFigure(figures_, key);
    return figure != nullptr ? figure->value : std::nan("");
}

std::string Subject::shown(std::string_view key) const {
    const Figure* figure = findFigure(figures_, key);
    return inUnit(value(key), figure != nullptr ? figure->unit : "");
}

std::string Subject::inUnit(double number, std::string_view unit) const {
    return inCurrency(amount(number, unit), scenario_);
}

std::string Subject::dates(StepRange steps) const {
    return describePeriod(result_->periodOf(steps), result_->axis.zone);
}

std::string Subject::timeOf(size_t step) const {
    return formatClock(result_->axis.clockAt(step), "%H:%M on %-d %B");
}

std::optional<Chart> Subject::view(std::string_view id, StepRange steps, std::string caption) const {
    const std::vector<View> views = viewsOf(result_->scenario);
    const auto found = std::ranges::find(views, id, &View::id);
    if (found == views.end()) {
        return {};
    }
    Chart chart = chartOf(*found, *result_, result_->periodOf(steps.within(whole().end)));
    chart.subtitle.clear();
    chart.caption = caption.empty() ? captionOf(chart) : std::move(caption);
    return chart;
}

std::string Subject::shares(StepRange steps, bool supplies) const {
    double total = 0;
    const Portions portions = portionsOf(streams(), steps, supplies, total);
    std::vector<std::string> parts;
    for (const auto& [noun, part] : portions) {
        parts.push_back(portions.size() == 1 ? noun : fmt::format("{} ({:.0f} %)", noun, 100 * part / total));
    }
    return listed(parts);
}

std::string Subject::tellStretch(StepRange steps) const {
    const StepTable& table = result_->steps;
    const double hours = result_->axis.stepHours();
    const std::string sources = shares(steps, true);
    const double unservedKwh = hours * table.total("unserved_kw", steps);
    const double curtailedKwh = hours * table.total("curtailed_kw", steps);
    return fmt::format(
        "Demand is {}, and peaks at {}. {}{}{}", amount(hours * table.total("load_kw", steps), "kWh"),
        amount(std::ranges::max(table.slice("load_kw", steps)), "kW"),
        sources.empty() ? "Nothing supplies electricity." : "Electricity comes from " + sources + ".",
        unservedKwh < leastKwhTold ? "" : " " + amount(unservedKwh, "kWh") + " goes unserved.",
        curtailedKwh < leastKwhTold ? "" : " A surplus of " + amount(curtailedKwh, "kWh") + " is curtailed.");
}

std::string Subject::tellMoment(size_t step) const {
    const std::vector<PowerStream> all = streams();
    const auto side = [&](bool supplies) {
        double total = 0;
        std::vector<std::string> parts;
        for (const auto& [noun, kw] : portionsOf(all, {step, step + 1}, supplies, total)) {
            parts.push_back(fmt::format("{} ({})", noun, powerWords(kw)));
        }
        return listed(parts);
    };
    const double curtailedKw = result_->steps.at("curtailed_kw", step);
    const double unservedKw = result_->steps.at("unserved_kw", step);
    return fmt::format("At {}, {}.{}{}", formatClock(result_->axis.clockAt(step), "%H:%M"),
                       side(true).empty() || side(false).empty()
                           ? "no power flows"
                           : fmt::format("power comes from {}. It goes to {}", side(true), side(false)),
                       unservedKw < leastKwhTold ? "" : " " + powerWords(unservedKw) + " of demand is not met.",
                       curtailedKw < leastKwhTold ? "" : " Another " + powerWords(curtailedKw) + " is curtailed.");
}

std::string Subject::tellStore(const Store& level) const {
    const std::vector<double> held = scaled(values(level.column), level.factor);
    const auto least = std::ranges::min_element(held);
    const auto most = std::ranges::max_element(held);
    const auto at = [&](auto place) {
        return fmt::format("{} on {}", amount(*place, level.unit),
                           formatClock(result_->axis.clockAt(static_cast<size_t>(place - held.begin())), "%-d %B"));
    };
    return amount(*least, level.unit) == amount(*most, level.unit)
               ? fmt::format("The {} stays at {} throughout.", level.noun, amount(*most, level.unit))
               : fmt::format("The {} is at its fullest with {}, and at its emptiest with {}. It ends at {}.",
                             level.noun, at(most), at(least), amount(held.back(), level.unit));
}

std::vector<Cell> Subject::figureRow(std::string label, std::string_view unit,
                                     const std::vector<double>& numbers) const {
    std::vector<Cell> row{{std::move(label)}};
    for (const double number : numbers) {
        row.push_back({inUnit(number, unit), number});
    }
    return row;
}

Chart Subject::runningTotals(std::string title, std::string_view unit, std::vector<Trace> perStep) const {
    const Excerpt run(*result_, result_->periodOf(whole()));
    LinePlot plot = run.timePlot(inCurrency(unit, scenario_));
    for (Trace& trace : perStep) {
        std::partial_sum(trace.y.begin(), trace.y.end(), trace.y.begin());
        // With times of its own, it is drawn as it is, and not as daily means.
        trace.stroke = Stroke::Line;
        for (size_t k = 1; k <= trace.y.size(); ++k) {
            trace.x.push_back(secondsOf(result_->axis.at(k)));
        }
        plot.traces.push_back(std::move(trace));
    }
    return {"running-total", std::move(title), "", plot};
}

Exhibit Subject::costParts(double eurPerUnit) const {
    Chart chart = view("annual-cost").value();
    auto& bars = std::get<BarPlot>(chart.plot);

    std::vector<std::string> parts;
    std::vector<std::string> incomes;
    for (const auto& [name, total] : rankedBars(bars)) {
        if (total < 0 || parts.size() < 3) {
            (total < 0 ? incomes : parts)
                .push_back(fmt::format("{} ({})", uncapitalised(name), inUnit(eurPerUnit * std::abs(total), "€")));
        }
    }
    chart.caption = fmt::format("The cost is {} a year.{}{}", shown("annual_cost_eur"),
                                parts.size() < 2 ? "" : fmt::format(" Its largest parts are {}.", listed(parts)),
                                incomes.empty() ? "" : fmt::format(" Set against it: {}.", listed(incomes)));
    bars = largestFirst(bars);
    const double height = 76 + 22 * static_cast<double>(bars.categories.size());
    return {std::move(chart), std::max(height, 130.0)};
}

std::string Subject::adviceOnShortage() const {
    return "Add firm supply or storage, or agree which demand may be cut: as it stands, the design does not serve all "
           "of it.";
}

std::vector<std::string> Subject::advice() const {
    const auto ranked = rankedBars(std::get<BarPlot>(view("annual-cost").value().plot));
    if (ranked.empty() || ranked.front().second <= 0) {
        return {};
    }
    return {fmt::format("Before deciding, confirm the prices behind the largest cost: {}.",
                        uncapitalised(ranked.front().first))};
}

std::unique_ptr<Subject> subjectOf(const Result& result) {
    const std::string study = result.scenario.text("study");
    return study == "city" ? citySubject(result) : study == "heat" ? heatSubject(result) : neighbourhoodSubject(result);
}

}  // namespace capp
