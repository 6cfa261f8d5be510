#pragma once

#include <span>
#include <vector>

#include "core/site/forecast_errors.h"
#include "core/site/plan.h"

namespace capp {

/// What controllers are told of the steps to come.
class Forecaster {
public:
    /// Both must outlive it.
    Forecaster(const Neighbourhood& site, const Inputs& inputs);

    /// Each step of the run, as it is forecast when it comes.
    std::span<const Forecast> lastForecasts() const { return last_; }
    /// The steps of a plan made in step `now`. They last until the next call.
    std::span<const Forecast> horizonAt(size_t now);
    /// With learned values, a plan that reaches the run's end stops there.
    bool endsWithRun(size_t now) const;

private:
    Forecast forecast(size_t now, size_t k) const;
    size_t endOfKnownPrices(size_t now) const;

    const Neighbourhood* site_;
    const Inputs* inputs_;
    const ForecastErrors* errors_;
    std::vector<Forecast> last_;
    std::vector<Forecast> horizon_;
    size_t pricesEnd_ = 0;
};

}  // namespace capp
