#include "core/series/series.h"

#include <algorithm>
#include <cmath>

namespace capp {

double Series::meanOver(Instant from, Instant to) const {
    const auto last = static_cast<Seconds::rep>(values.size()) - 1;
    double weighted = 0;
    for (Instant now = from; now < to;) {
        const auto index = std::clamp<Seconds::rep>((now - start) / step, 0, last);
        const Instant until = index == last ? to : std::min(to, start + step * (index + 1));
        const double value = values[static_cast<size_t>(index)];
        if (now == from && until == to) {
            return value;  // exactly, without a multiplication and a division
        }
        weighted += value * static_cast<double>((until - now).count());
        now = until;
    }
    return weighted / static_cast<double>((to - from).count());
}

double Series::meanOfKnown() const {
    double total = 0;
    for (const double value : values) {
        total += std::isnan(value) ? 0 : value;
    }
    const size_t known = values.size() - missingCount();
    return known == 0 ? missing : total / static_cast<double>(known);
}

size_t Series::missingCount() const {
    return static_cast<size_t>(std::ranges::count_if(values, [](double value) { return std::isnan(value); }));
}

std::vector<double> monthlyMeans(const Series& series) {
    std::vector<double> means(12);
    std::vector<double> counts(12);
    for (size_t i = 0; i < series.values.size(); ++i) {
        if (!std::isnan(series.values[i])) {
            const size_t month = monthOf(ClockTime(series.at(i).time_since_epoch()));
            means[month] += (series.values[i] - means[month]) / ++counts[month];
        }
    }
    return means;
}

std::vector<Gap> gapsIn(const std::vector<double>& values) {
    std::vector<Gap> gaps;
    for (size_t i = 0; i < values.size(); ++i) {
        if (!std::isnan(values[i])) {
            continue;
        }
        if (gaps.empty() || gaps.back().first + gaps.back().count != i) {
            gaps.push_back({i, 0});
        }
        ++gaps.back().count;
    }
    return gaps;
}

std::vector<Gap> fillShortGaps(Series& series, Seconds longest) {
    std::vector<double>& values = series.values;
    std::vector<Gap> filled;
    for (const Gap& gap : gapsIn(values)) {
        const size_t end = gap.first + gap.count;
        if (series.at(end) - series.at(gap.first) > longest || gap.count == values.size()) {
            continue;
        }
        const double before = values[gap.first > 0 ? gap.first - 1 : end];
        const double after = end < values.size() ? values[end] : before;
        for (size_t i = 0; i < gap.count; ++i) {
            values[gap.first + i] =
                std::lerp(before, after, static_cast<double>(i + 1) / static_cast<double>(gap.count + 1));
        }
        filled.push_back(gap);
    }
    return filled;
}

}  // namespace capp
