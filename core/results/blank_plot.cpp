#include "core/results/blank_plot.h"

#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/results/plots.h"

namespace capp {

bool isBlank(const Plot& plot) {
    if (const auto* lines = std::get_if<LinePlot>(&plot)) {
        return std::ranges::none_of(lines->traces, [](const Trace& trace) { return anyNonZero(trace.y); });
    }
    if (const auto* bars = std::get_if<BarPlot>(&plot)) {
        return std::ranges::none_of(bars->series, [](const BarSeries& series) { return anyNonZero(series.values); });
    }
    if (const auto* map = std::get_if<HeatMap>(&plot)) {
        return std::ranges::none_of(map->values, [](float value) { return std::abs(value) > tolerance::rounding; });
    }
    const auto* table = std::get_if<DataTable>(&plot);
    return table != nullptr && table->rows.empty();
}

}  // namespace capp
