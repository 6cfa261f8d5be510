#include "core/site/neighbourhood.h"

#include <algorithm>

namespace capp {
namespace {

/// Linear between the points, and beyond them. `xs` rises.
double alongCurve(const std::vector<double>& xs, const std::vector<double>& ys, double x) {
    const auto above = static_cast<size_t>(std::upper_bound(xs.begin() + 1, xs.end() - 1, x) - xs.begin());
    return std::lerp(ys[above - 1], ys[above], (x - xs[above - 1]) / (xs[above] - xs[above - 1]));
}

}  // namespace

Control controlOf(const Scenario& scenario) {
    const auto strategy = scenario.choice<Strategy>("control.strategy");
    return {.strategy = strategy,
            .balancing = scenario.choice<Balancing>("control.balancing"),
            .fleetModel = scenario.choice<FleetModel>("control.fleet_model"),
            .horizonSteps = scenario.count("control.horizon_steps"),
            .marginKw = strategy == Strategy::Nominal ? 0 : scenario.number("control.forecast_error_kw")};
}

double Electrolyzer::madeKg(double kw, double hours) const {
    return curveKw.empty() ? hours * kgPerKwh * kw : hours * alongCurve(curveKw, curveKgPerH, kw);
}

double Electrolyzer::kwFor(double kg, double hours) const {
    return curveKw.empty() ? kg / std::max(hours * kgPerKwh, tolerance::divisor)
                           : alongCurve(curveKgPerH, curveKw, kg / hours);
}

double Electrolyzer::bestKgPerKwh() const {
    double best = curveKw.empty() ? kgPerKwh : 0;
    for (size_t i = 1; i < curveKw.size(); ++i) {
        best = std::max(best, curveKgPerH[i] / curveKw[i]);
    }
    return best;
}

}  // namespace capp
