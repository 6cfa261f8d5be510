#include "core/site/forecast_errors.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace capp {

double ForecastErrors::errorOf(const Source& source, size_t now, size_t k) const {
    const double least = growth.front();
    const double grown = growth[k - now];
    const double further = std::sqrt((grown * grown - least * least) / 2);
    return source.share * (least * source.lasting[k] + further * (source.fading[k] + source.revised[now]));
}

ForecastErrors::Expected ForecastErrors::expected(const Inputs& inputs, size_t now, size_t k) const {
    const auto error = [&](const Source& source) { return errorOf(source, now, k); };
    // The power curve is flat at both ends, where an error in the wind speed changes little.
    const double mostWindKw = std::max(windRatedKw, inputs.windKw[k]);
    const auto windScaleKw = [&](double kw) {
        return std::max(mostWindKw / 4, 2 * std::sqrt(std::max(kw * (mostWindKw - kw), 0.0)));
    };
    const double loadKw = inputs.loadKw[k] * std::max(1 - error(load), 0.0);
    const double pvKw = inputs.pvKw[k] * std::max(1 - error(pv), 0.0);
    const double windKw = std::clamp(inputs.windKw[k] - error(wind) * windScaleKw(inputs.windKw[k]), 0.0, mostWindKw);
    // Wind and sun cannot fall short by more than is expected of them.
    const std::array kw{marginOf(load) * loadKw, std::min(marginOf(pv), 1.0) * pvKw,
                        std::min(marginOf(wind) * windScaleKw(windKw), windKw)};
    return {loadKw - pvKw - windKw, pvKw + windKw, std::sqrt(kw[0] * kw[0] + kw[1] * kw[1] + kw[2] * kw[2])};
}

double deviationsFor(double confidence) {
    double deviations = 0;
    constexpr int newtonSteps = 30;
    for (int i = 0; i < newtonSteps; ++i) {
        const double density = std::sqrt(2 / std::numbers::pi) * std::exp(-deviations * deviations / 2);
        deviations += (confidence - std::erf(deviations / std::numbers::sqrt2)) / density;
    }
    return deviations;
}

}  // namespace capp
