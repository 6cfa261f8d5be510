#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

#include "core/common/tolerance.h"

namespace capp {

inline constexpr double radiansPerDegree = std::numbers::pi / 180;

inline double normalCdf(double z) {
    return 0.5 * std::erfc(-z / std::numbers::sqrt2);
}

inline double sum(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

inline double mean(std::span<const double> values) {
    return values.empty() ? 0 : sum(values) / static_cast<double>(values.size());
}

/// NaN where the whole is nothing.
inline double ratioOf(double part, double whole) {
    return whole > tolerance::rounding ? part / whole : std::nan("");
}

inline double standardDeviation(std::span<const double> values) {
    const double centre = mean(values);
    double squares = 0;
    for (const double value : values) {
        squares += (value - centre) * (value - centre);
    }
    return values.empty() ? 0 : std::sqrt(squares / static_cast<double>(values.size()));
}

/// Pearson's; NaN if either does not vary.
inline double correlation(std::span<const double> xs, std::span<const double> ys) {
    const double meanX = mean(xs);
    const double meanY = mean(ys);
    double products = 0;
    for (size_t i = 0; i < xs.size(); ++i) {
        products += (xs[i] - meanX) * (ys[i] - meanY);
    }
    const double spreads = standardDeviation(xs) * standardDeviation(ys);
    return spreads > tolerance::divisor ? products / static_cast<double>(xs.size()) / spreads : std::nan("");
}

inline double autocorrelation(std::span<const double> values, size_t lag) {
    return correlation(values.first(values.size() - lag), values.subspan(lag));
}

/// Linear between the points, level outside them. `xs` rises.
inline double interpolate(std::span<const double> xs, std::span<const double> ys, double x) {
    const auto above = static_cast<size_t>(std::upper_bound(xs.begin(), xs.end(), x) - xs.begin());
    if (above == 0 || above == xs.size()) {
        return above == 0 ? ys.front() : ys.back();
    }
    return std::lerp(ys[above - 1], ys[above], (x - xs[above - 1]) / (xs[above] - xs[above - 1]));
}

/// Of sorted values, linear between them.
inline double quantile(std::span<const double> sorted, double share) {
    const double place = share * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<size_t>(place);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)], place - std::floor(place));
}

/// The least of 1, 2 or 5 times a power of ten that is no less than the value.
inline double roundStep(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    const double lead = value / power - tolerance::rounding;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

/// Where a rising function reaches the target, by bisection; an end of the range if it does not.
template <typename Function>
double solveRising(const Function& function, double target, double low, double high, int halvings) {
    for (int i = 0; i < halvings; ++i) {
        const double middle = (low + high) / 2;
        (function(middle) < target ? low : high) = middle;
    }
    return (low + high) / 2;
}

}  // namespace capp
