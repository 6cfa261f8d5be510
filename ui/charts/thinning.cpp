#include "ui/charts/thinning.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace capp {

std::vector<Extremes> thinned(const Trace& trace, Span span, size_t columns) {
    const bool stepped = trace.stroke == Stroke::Steps || trace.stroke == Stroke::Filled ||
                         trace.stroke == Stroke::Stacked || (trace.stroke == Stroke::Band && trace.x.empty());
    const double shift = trace.stroke == Stroke::Level ? trace.dx : 0;
    const bool sparse = !stepped && trace.y.size() <= columns;
    std::vector<Extremes> found;
    size_t last = 0;
    for (size_t i = 0; i < trace.y.size(); ++i) {
        const double from = trace.xAt(i) + shift;
        const double to = stepped ? from + trace.dx : from;
        const double high = trace.topAt(i);
        const double low = trace.low.empty() ? high : trace.low[i];
        if (std::isnan(high) || (stepped ? to <= span.low || from >= span.high : from < span.low || from > span.high)) {
            continue;
        }
        const Span x{std::max(from, span.low), std::min(to, span.high)};
        const size_t column = std::min(
            static_cast<size_t>((x.low - span.low) / span.width() * static_cast<double>(columns)), columns - 1);
        if (std::exchange(last, column) != column || found.empty() || sparse) {
            found.push_back({x, low, high});
            continue;
        }
        Extremes& each = found.back();
        each.falls = low < each.low || (each.falls && high <= each.high);
        each.x.high = x.high;
        each.low = std::min(each.low, low);
        each.high = std::max(each.high, high);
    }
    return found;
}

}  // namespace capp
