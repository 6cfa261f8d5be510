#include "core/series/gap_filling.h"

#include <algorithm>
#include <cmath>

namespace capp {

void fillFromNearestDay(Series& series, Gap gap, Seconds period) {
    const auto stride = static_cast<size_t>(std::max<Seconds::rep>(period / series.step, 1));
    const size_t end = std::min(gap.first + gap.count, series.values.size());
    for (size_t i = gap.first; i < end; ++i) {
        const size_t back = ((i - gap.first) / stride + 1) * stride;
        const size_t on = ((end - 1 - i) / stride + 1) * stride;
        const double before = back <= i ? series.values[i - back] : missing;
        const double after = i + on < series.values.size() ? series.values[i + on] : missing;
        if (std::isnan(series.values[i])) {
            series.values[i] = std::isnan(after) || (back <= on && !std::isnan(before)) ? before : after;
        }
    }
}

void fillLongGaps(Series& series, const std::vector<Gap>& gaps, const std::string& rule, Seconds period) {
    if (rule == "zero") {
        std::ranges::replace_if(
            series.values, [](double value) { return std::isnan(value); }, 0.0);
        return;
    }
    for (const Seconds each : {period, Seconds(std::chrono::days(1))}) {
        for (size_t i = 0; rule == "nearest-day" && i < gaps.size(); ++i) {
            fillFromNearestDay(series, gaps[i], each);
        }
    }
    fillShortGaps(series, series.end() - series.start);
}

}  // namespace capp
