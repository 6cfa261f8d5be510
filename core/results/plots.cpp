#include "core/results/plots.h"

#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/results/figure_cell.h"

namespace capp {

namespace chrono = std::chrono;

LinePlot Excerpt::timePlot(std::string unit) const {
    return {.unit = std::move(unit),
            .zone = axis().zone,
            .xSpan = Span{secondsOf(axis().at(inView_.first)), secondsOf(axis().at(inView_.end))}};
}

Trace Excerpt::trace(std::string name, Hue hue, Stroke stroke, std::vector<double> y) const {
    return {.name = std::move(name),
            .hue = hue,
            .stroke = stroke,
            .y = std::move(y),
            .x0 = secondsOf(axis().at(steps().first)),
            .dx = static_cast<double>(axis().step.count())};
}

std::vector<double> scaled(std::vector<double> values, double factor) {
    std::ranges::for_each(values, [&](double& value) { value *= factor; });
    return values;
}

std::vector<double> positivePart(std::vector<double> values) {
    std::ranges::for_each(values, [](double& value) { value = std::max(value, 0.0); });
    return values;
}

bool anyNonZero(std::span<const double> values) {
    return std::ranges::any_of(values, [](double value) { return std::abs(value) > tolerance::rounding; });
}

BarPlot sumsOverTime(const Excerpt& excerpt, std::string unit, const std::vector<BarSeries>& perStep) {
    const StepRange steps = excerpt.steps();
    const double days = static_cast<double>(excerpt.inView().size()) * excerpt.axis().stepHours() / 24;
    const bool byMonth = days > 62;
    const bool byDay = !byMonth && days > 3;
    BarPlot plot{.unit = std::move(unit), .categoryLabel = byMonth ? "Month" : byDay ? "Day" : "Hour"};
    std::vector<size_t> classOf;
    std::int64_t last = -1;
    for (size_t k = steps.first; k < steps.end; ++k) {
        const ClockTime time = excerpt.axis().clockAt(k);
        const std::int64_t now = byMonth ? static_cast<std::int64_t>(monthOf(time))
                                         : time.time_since_epoch() / chrono::hours(byDay ? 24 : 1);
        if (std::exchange(last, now) != now || classOf.empty()) {
            plot.categories.push_back(formatClock(time, days > 366 ? "%b %Y"
                                                        : byMonth  ? "%b"
                                                        : byDay    ? "%-d %b"
                                                        : days > 1 ? "%a %H:00"
                                                                   : "%H:00"));
        }
        classOf.push_back(plot.categories.size() - 1);
    }
    for (const BarSeries& series : perStep) {
        if (anyNonZero(series.values)) {
            BarSeries& sums = plot.series.emplace_back(
                BarSeries{series.name, series.hue, std::vector<double>(plot.categories.size())});
            for (size_t k = 0; k < classOf.size(); ++k) {
                sums.values[classOf[k]] += series.values[k];
            }
        }
    }
    return plot;
}

LinePlot durationCurves(const Excerpt& excerpt, std::string unit, std::vector<Trace> traces) {
    const double hours = excerpt.axis().stepHours();
    for (Trace& trace : traces) {
        std::ranges::sort(trace.y, std::greater());
        trace.dx = hours;
    }
    return {.unit = std::move(unit),
            .xLabel = "Hours at or above",
            .xSpan = Span{0, hours * static_cast<double>(excerpt.steps().size())},
            .traces = std::move(traces)};
}

HeatMap dayByHour(const Excerpt& excerpt, std::string unit, std::span<const double> values) {
    const TimeAxis& axis = excerpt.axis();
    const ClockDay firstDay = dayOf(axis.clockAt(excerpt.inView().first));
    const ClockDay lastDay = std::max(firstDay, dayOf(axis.zone.clockAt(axis.at(excerpt.inView().end) - Seconds(1))));
    // The columns are days on the clock, which are all of one length only without its changes.
    const auto midnight = [](ClockDay day) { return secondsOf(Instant(day.time_since_epoch())); };
    HeatMap map{.unit = std::move(unit),
                .yLabel = "Hour",
                .zone = Zone(),
                .xSpan = {midnight(firstDay), midnight(lastDay + chrono::days(1))},
                .columns = static_cast<size_t>((lastDay - firstDay).count()) + 1};
    for (int hour = 0; hour < 24; ++hour) {
        map.rowLabels.push_back(std::to_string(hour));
    }
    map.values.assign(24 * map.columns, 0);
    std::vector<float> counts(map.values.size());
    for (size_t k = 0; k < values.size(); ++k) {
        const ClockTime time = axis.clockAt(excerpt.steps().first + k);
        const auto day = static_cast<size_t>((std::clamp(dayOf(time), firstDay, lastDay) - firstDay).count());
        const size_t cell = static_cast<size_t>(hourOf(time)) * map.columns + day;
        map.values[cell] += static_cast<float>(values[k]);
        counts[cell] += 1;
    }
    std::ranges::transform(map.values, counts, map.values.begin(), [](float total, float count) {
        return count > 0 ? total / count : std::numeric_limits<float>::quiet_NaN();
    });
    return map;
}

std::vector<double> meanByHour(const TimeAxis& axis, size_t firstStep, std::span<const double> values) {
    std::vector<double> totals(24);
    std::vector<double> counts(24);
    for (size_t k = 0; k < values.size(); ++k) {
        const auto hour = static_cast<size_t>(hourOf(axis.clockAt(firstStep + k)));
        totals[hour] += values[k];
        counts[hour] += 1;
    }
    std::ranges::transform(totals, counts, totals.begin(),
                           [](double total, double count) { return total / std::max(count, 1.0); });
    return totals;
}

LinePlot dayPlot(std::string unit) {
    return {.unit = std::move(unit), .xLabel = "Hour of the day", .xSpan = Span{0, 24}};
}

HeatMap fleetMap(const Excerpt& excerpt) {
    // Past these, a map shows every nth car, and each column the most telling activity of several steps.
    constexpr size_t mostRows = 200;
    constexpr size_t mostColumns = 10'000;
    const std::vector<CarHistory>& cars = excerpt.result().cars;
    const StepRange steps = excerpt.steps();
    const size_t carStride = 1 + (std::max<size_t>(cars.size(), 1) - 1) / mostRows;
    const size_t stepStride = 1 + excerpt.inView().size() / mostColumns;
    HeatMap map{.yLabel = "Car",
                .zone = excerpt.axis().zone,
                .columns = std::max<size_t>((excerpt.inView().size() + stepStride - 1) / stepStride, 1),
                .classes = {{"Parked", Hue::Pale},
                            {"Driving", Hue::Driving},
                            {"Refilling", Hue::Hydrogen},
                            {"Generating", Hue::FuelCell}}};
    map.xSpan = {secondsOf(excerpt.axis().at(excerpt.inView().first)),
                 secondsOf(excerpt.axis().at(excerpt.inView().first + map.columns * stepStride))};
    for (size_t i = 0; i < cars.size(); i += carStride) {
        map.rowLabels.push_back(std::to_string(i + 1));
        map.values.resize(map.values.size() + map.columns, std::numeric_limits<float>::quiet_NaN());
        const auto row = std::span(map.values).last(map.columns);
        for (size_t k = steps.first; k < steps.end; ++k) {
            const Activity now = cars[i].at(k);
            const float rank = now == Activity::Parked      ? 0.F
                               : now == Activity::Driving   ? 1.F
                               : now == Activity::Refilling ? 2.F
                                                            : 3.F;
            float& cell = row[(k - steps.first) / stepStride];
            cell = cell > rank ? cell : rank;
        }
    }
    return map;
}

BarPlot histogram(std::span<const double> values, std::string label, std::string counted, Hue hue) {
    BarPlot plot{.unit = counted, .categoryLabel = std::move(label), .series = {{std::move(counted), hue}}};
    if (values.empty()) {
        return plot;
    }
    const auto [least, most] = std::ranges::minmax(values);
    const double width = roundStep(std::max((most - least) / 20, 1.0));
    const double first = std::floor(least / width);
    const auto classOf = [&](double value) { return static_cast<size_t>(std::floor(value / width) - first); };
    for (size_t i = 0; i <= classOf(most); ++i) {
        plot.categories.push_back(grouped((first + static_cast<double>(i)) * width));
    }
    plot.series[0].values.resize(plot.categories.size());
    for (const double value : values) {
        plot.series[0].values[classOf(value)] += 1;
    }
    return plot;
}

Box boxOf(std::vector<double> values) {
    if (values.empty()) {
        return {};
    }
    std::ranges::sort(values);
    return {values.front(), quantile(values, 0.25), quantile(values, 0.5), quantile(values, 0.75), values.back()};
}

DataTable figureTable(const Figures& figures) {
    DataTable table{{"Figure", "Value", "Unit"}};
    std::string group;
    for (const Figure& figure : figures) {
        if (std::exchange(group, figure.group) != figure.group) {
            table.rows.push_back({{group}});
        }
        table.rows.push_back({{figure.label}, figureCell(figure, figures), {figure.unit}});
    }
    return table;
}

}  // namespace capp
