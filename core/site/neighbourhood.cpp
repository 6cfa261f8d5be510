#include "core/site/neighbourhood.h"

#include <algorithm>

#include "core/scenario/device_list.h"

namespace capp {
namespace {

/// Linear between the points, and beyond them. `xs` rises.
double alongCurve(const std::vector<double>& xs, const std::vector<double>& ys, double x) {
    const auto above = static_cast<size_t>(std::upper_bound(xs.begin() + 1, xs.end() - 1, x) - xs.begin());
    return std::lerp(ys[above - 1], ys[above], (x - xs[above - 1]) / (xs[above] - xs[above - 1]));
}

}  // namespace

Control controlOf(const Scenario& scenario) {
    const Strategy strategy = scenario.text("control.strategy") == "tuned-rules"
                                  ? Strategy::Rules
                                  : scenario.choice<Strategy>("control.strategy");
    const bool allowsForErrors = strategy != Strategy::Nominal && scenario.text("control.forecast") != "perfect";
    Control control{.strategy = strategy,
                    .balancing = scenario.choice<Balancing>("control.balancing"),
                    .fleetModel = scenario.choice<FleetModel>("control.fleet_model"),
                    .horizonSteps = scenario.count("control.horizon_steps"),
                    .marginKw = allowsForErrors ? scenario.number("control.forecast_error_kw") : 0,
                    .learnsValues = scenario.text("control.storage_values") == "learned"};
    if (scenario.isSet("control.horizon_h")) {
        const double perHour = 60 / scenario.number("time.step_minutes");
        const auto steps =
            static_cast<size_t>(std::ceil(scenario.number("control.horizon_h") * perHour - tolerance::nothing));
        const auto hour = static_cast<size_t>(std::max(perHour, 1.0));
        const bool merges = control.fleetModel == FleetModel::Pooled && strategy != Strategy::Rules && steps > hour;
        control.mergedSteps = merges ? hour : 1;
        control.horizonSteps = (steps + control.mergedSteps - 1) / control.mergedSteps * control.mergedSteps;
    }
    return control;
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

Neighbourhood neighbourhoodOf(const Scenario& scenario) {
    Neighbourhood site{.stepHours = scenario.number("time.step_minutes") / 60, .control = controlOf(scenario)};
    internal::DeviceList::provided().read(scenario, site);
    return site;
}

}  // namespace capp
