#include "core/report/captions.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/results/figures.h"

namespace capp {
namespace {

/// The least and the most of some values, and where they are. NaN is passed over.
struct Extremes {
    double least = std::numeric_limits<double>::infinity();
    double most = -std::numeric_limits<double>::infinity();
    std::string leastAt;
    std::string mostAt;

    void add(double value, const std::string& place = {}) {
        if (value < least) {
            least = value;
            leastAt = place;
        }
        if (value > most) {
            most = value;
            mostAt = place;
        }
    }

    std::string words(const std::string& what, const std::string& unit) const {
        const auto at = [&](double value, const std::string& place) {
            return amount(value, unit) + (place.empty() ? "" : " (" + place + ")");
        };
        return least > most ? "There are no values to show."
               : amount(least, unit) == amount(most, unit)
                   ? fmt::format("{}: {} throughout.", what, amount(most, unit))
                   : fmt::format("{}: from {} to {}.", what, at(least, leastAt), at(most, mostAt));
    }
};

std::string captionOfPlot(const std::string& title, const LinePlot& plot) {
    // The traces through time are different things. The main one is the first that is no part of a stack.
    const auto whole =
        std::ranges::find_if(plot.traces, [](const Trace& each) { return each.stroke != Stroke::Stacked; });
    const auto main = whole == plot.traces.end() ? plot.traces.begin() : whole;
    Extremes extremes;
    for (const Trace& trace : plot.traces) {
        if (!plot.zone || &trace == &*main) {
            std::ranges::for_each(trace.y, [&](double value) { extremes.add(value); });
        }
    }
    Extremes across;
    for (const Trace& trace : plot.traces) {
        std::ranges::for_each(trace.x, [&](double value) { across.add(value); });
    }
    const bool tellsAcross =
        !plot.zone && !plot.xLabel.empty() && !plot.traces.empty() && !plot.traces.front().x.empty();
    return extremes.words(plot.zone && !plot.traces.empty() ? main->name : title, plot.unit) +
           (tellsAcross ? " " + across.words(plot.xLabel.substr(0, plot.xLabel.find(';')), "") : "");
}

std::string captionOfPlot(const std::string& title, const BarPlot& plot) {
    Extremes extremes;
    if (plot.sideBySide || plot.base != 0) {
        for (const BarSeries& series : plot.series) {
            for (size_t i = 0; i < series.values.size(); ++i) {
                extremes.add(plot.base + series.values[i], plot.categories[i] + ", " + uncapitalised(series.name));
            }
        }
    } else {
        for (const auto& [name, total] : rankedBars(plot)) {
            extremes.add(total, name);
        }
    }
    return extremes.words(title, plot.unit);
}

std::string captionOfPlot(const std::string& title, const BoxPlot& plot) {
    Extremes extremes;
    for (size_t i = 0; i < plot.boxes.size(); ++i) {
        extremes.add(plot.boxes[i].median, plot.categories[i]);
    }
    return extremes.words(title + ", medians", plot.unit);
}

std::string captionOfPlot(const std::string& title, const HeatMap& map) {
    Extremes extremes;
    std::ranges::for_each(map.values, [&](float value) { extremes.add(value); });
    return extremes.words(title, map.unit);
}

std::string captionOfPlot(const std::string& /*title*/, const Sankey& sankey) {
    const auto widest = std::ranges::max_element(sankey.links, {}, &Sankey::Link::value);
    return widest == sankey.links.end()
               ? "Nothing flows."
               : fmt::format("The largest flow, {}, is from {} to {}.", amount(widest->value, sankey.unit),
                             uncapitalised(sankey.nodes[widest->from].name),
                             uncapitalised(sankey.nodes[widest->to].name));
}

/// A table's title and headings say it all.
std::string captionOfPlot(const std::string& /*title*/, const DataTable& /*table*/) {
    return {};
}

}  // namespace

std::string captionOf(const Chart& chart) {
    return std::visit([&](const auto& plot) { return captionOfPlot(chart.title, plot); }, chart.plot);
}

std::vector<std::pair<std::string, double>> rankedBars(const BarPlot& plot) {
    std::vector<std::pair<std::string, double>> totals;
    for (size_t i = 0; i < plot.categories.size(); ++i) {
        double total = 0;
        for (const BarSeries& series : plot.series) {
            total += series.values[i];
        }
        if (!std::isnan(total)) {
            totals.emplace_back(plot.categories[i], total);
        }
    }
    std::stable_sort(totals.begin(), totals.end(), [](const auto& a, const auto& b) { return a.second > b.second; });
    return totals;
}

}  // namespace capp
