#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/results/chart.h"

namespace capp {

/// What any chart shows, read from its own numbers: its extremes, and where they lie.
std::string captionOf(const Chart& chart);

/// Each category with the sum of its bars, the largest first.
std::vector<std::pair<std::string, double>> rankedBars(const BarPlot& plot);

}  // namespace capp
