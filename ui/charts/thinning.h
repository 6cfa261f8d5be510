#pragma once

#include <vector>

#include "core/results/chart.h"

namespace capp {

/// The least and the greatest value in one column of pixels.
struct Extremes {
    Span x;
    double low = 0;
    double high = 0;
    bool falls = false;  ///< the greatest comes before the least
};

/// A trace with rising x, cut to the span and thinned to at most so many columns. No peak is lost. Each step of a
/// stepped trace keeps its width.
std::vector<Extremes> thinned(const Trace& trace, Span span, size_t columns);

}  // namespace capp
