// InputBuilder's forecast errors.
#include <algorithm>
#include <cmath>

#include "core/profiles/correlated_noise.h"
#include "core/profiles/early_trips.h"
#include "core/profiles/input_builder.h"
#include "core/site/forecast_errors.h"
#include "core/site/neighbourhood.h"

namespace capp {
namespace {

/// The error's variance comes to 1 − 1/e of its full size at this lead.
constexpr double growthHours = 6;
// From one hour to the next.
constexpr double lastingCorrelation = 0.5;
constexpr double fadingCorrelation = 0.9;

}  // namespace

std::vector<double> InputBuilder::forecastErrorKw() {
    if (scenario_.isSet("series.forecast_error")) {
        return measured("series.forecast_error", Alignment::ByDate);
    }
    const double bound =
        scenario_.text("control.forecast") == "bounded" ? scenario_.number("control.forecast_error_kw") : 0;
    Random random(seed(), Stream::ForecastError);
    std::vector<double> errors(withHorizon_.count);
    std::ranges::generate(errors, [&] { return bound * (2 * random.uniform() - 1); });
    return errors;
}

void InputBuilder::addRealisticErrors(Inputs& inputs) {
    const double hours = run_.stepHours();
    std::int64_t stream = 0;
    const auto noise = [&](double correlation) {
        return correlatedNoise(Random(seed(), Stream::Forecasts, ++stream), inputs.knownSteps(),
                               std::pow(correlation, hours));
    };
    const auto source = [&](std::string_view key) {
        return ForecastErrors::Source{scenario_.number(key) / 100, noise(lastingCorrelation), noise(fadingCorrelation),
                                      noise(fadingCorrelation)};
    };
    ForecastErrors errors{
        .load = source("control.load_error_percent"),
        .pv = source("control.pv_error_percent"),
        .wind = source("control.wind_error_percent"),
        .windRatedKw = internal::windRatedKw(withValues(scenario_, provenance().workedOut)),
        .deviations = deviationsFor(scenario_.number("control.confidence_percent") / 100),
        .pricesAreDayAhead = scenario_.isSet("series.import_price") || scenario_.isSet("series.export_price"),
        .heat = source("control.heat_error_percent")};
    for (size_t lead = 0; lead < controlOf(scenario_).horizonSteps; ++lead) {
        errors.growth.push_back(std::sqrt(1 - std::exp(-(static_cast<double>(lead) + 0.5) * hours / growthHours)));
    }
    double marginsKw = 0;
    for (size_t k = 0; k < inputs.knownSteps(); ++k) {
        const ForecastErrors::Expected expected = errors.expected(inputs, k, k);
        inputs.forecastErrorKw[k] = inputs.loadKw[k] - inputs.pvKw[k] - inputs.windKw[k] - expected.residualKw;
        marginsKw += expected.marginKw;
    }
    files_.workOut("control.forecast_error_kw", marginsKw / static_cast<double>(inputs.knownSteps()));
    inputs.more.of<ForecastErrors>() = std::move(errors);
}

void InputBuilder::announce(FleetSchedule& schedule) const {
    if (const double hours = mostEarlyHours(scenario_); hours > 0) {
        schedule.announceLate(scenario_.number("control.early_trips_percent") / 100,
                              static_cast<size_t>(std::ceil(hours / run_.stepHours())), seed());
    }
}

}  // namespace capp
