#pragma once

#include <array>
#include <vector>

#include "core/site/inputs.h"

namespace capp {

/// Realistic forecasts of demand, sun and wind; docs/model.md has the equations. It is part of the inputs, and has no
/// noise where forecasts are of another kind.
struct ForecastErrors {
    /// Standard normal series, by step.
    struct Source {
        double share = 0;               ///< the standard deviation at a long lead
        std::vector<double> lasting{};  ///< of the step forecast: what is still wrong when it comes
        std::vector<double> fading{};   ///< of the step forecast: what later forecasts put right
        std::vector<double> revised{};  ///< of the step in which the forecast is made
    };

    struct Expected {
        double residualKw = 0;
        double renewableKw = 0;
        double marginKw = 0;  ///< that the step will need when it comes, judged by this forecast
    };

    Source load{};
    Source pv{};
    Source wind{};
    double windRatedKw = 0;
    double deviations = 0;         ///< in the margin
    std::vector<double> growth{};  ///< by lead in steps: the error's share of that at a long lead
    bool pricesAreDayAhead = false;
    Source heat{};

    bool exist() const { return !growth.empty(); }
    /// By what share of the truth the forecast of step k, made in step `now`, is too low.
    double errorOf(const Source& source, size_t now, size_t k) const;
    /// The forecast of step k, made in step `now`.
    Expected expected(const Inputs& inputs, size_t now, size_t k) const;
    /// No less than the margin, and linear: this for each kW of demand, or of wind and sun.
    double marginOf(const Source& source) const { return deviations * growth.front() * source.share; }
    double marginOfOutput() const { return marginOf(pv); }
};

/// So many standard deviations either way hold that share of a normal distribution.
double deviationsFor(double confidence);

}  // namespace capp
