#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/random.h"
#include "core/common/text.h"
#include "core/devices/heating/heating.h"
#include "core/experiments/kinds.h"
#include "core/experiments/tables.h"
#include "core/results/plots.h"

namespace capp {
namespace {

constexpr int usualYears = 30;
// Synthetic months have the climate's means, so windy and dull years are drawn here. The spreads are our estimates.
constexpr double windSpread = 0.045;
constexpr double sunSpread = 0.04;
/// Of a heating season's mean temperature.
constexpr double warmthSpreadK = 0.9;
constexpr double negligibleKwh = 1;

std::vector<Job> uncertaintyJobs(const Experiment& experiment) {
    const Scenario& base = experiment.base;
    if (!base.uses("site.wind_factor")) {
        throw InputError(fmt::format("the {} study has no random years", base.text("study")));
    }
    std::vector<Job> jobs;
    for (int year = 0; year < (experiment.runs > 0 ? experiment.runs : usualYears); ++year) {
        const std::uint64_t seed = (base.count("time.seed") + static_cast<size_t>(year)) % (1ULL << 32U);
        Random random(seed, Stream::Year);
        const auto drawn = [&](const char* key, double spread) {
            return fmt::format("{}={:.4f}", key,
                               std::min(base.number(key) * (1 + spread * random.normal()), parameter(key).range.high));
        };
        jobs.push_back({.settings = {fmt::format("time.seed={}", seed), drawn("site.wind_factor", windSpread),
                                     drawn("site.sun_factor", sunSpread)}});
        if (internal::isHeated(base)) {
            const Range range = parameter("site.warmer_k").range;
            jobs.back().settings.push_back(fmt::format(
                "site.warmer_k={:.2f}",
                std::clamp(base.number("site.warmer_k") + warmthSpreadK * random.normal(), range.low, range.high)));
        }
    }
    return jobs;
}

std::vector<double> sortedValues(const std::vector<Trial>& trials, const std::string& key) {
    std::vector<double> values;
    std::ranges::transform(trials, std::back_inserter(values), [&](const Trial& trial) { return trial[key]; });
    std::erase_if(values, [](double value) { return std::isnan(value); });
    std::ranges::sort(values);
    return values.empty() ? std::vector{std::nan("")} : values;
}

Outcome uncertaintyOutcome(const Experiment& experiment, const Figure& figure) {
    const std::vector<Trial>& trials = experiment.trials;
    DataTable table{{"Figure", "P10", "P50", "P90"}};
    for (const Figure& each : keyFigures(experiment.base, figure)) {
        const std::vector<double> values = sortedValues(trials, each.key);
        table.rows.push_back({{headingOf(each)},
                              numberCell(quantile(values, 0.1)),
                              numberCell(quantile(values, 0.5)),
                              numberCell(quantile(values, 0.9))});
    }
    const std::vector<double> values = sortedValues(trials, figure.key);
    const double days = experiment.base.number("time.days");
    const bool isYear = std::abs(days - 365) < 2;
    Trace spread{isYear ? "Years" : "Runs", Hue::First, Stroke::Points, {}, values};
    for (size_t i = 0; i < values.size(); ++i) {
        spread.y.push_back(100 * (static_cast<double>(i) + 0.5) / static_cast<double>(values.size()));
        spread.ids.push_back(
            static_cast<size_t>(
                std::ranges::find(trials, values[i], [&](const Trial& trial) { return trial[figure.key]; }) -
                trials.begin()) %
            trials.size());
    }
    const auto years = static_cast<double>(std::ranges::count(trials, "", &Trial::error));
    if (years == 0) {
        return {.results = resultsTable(experiment.base, trials)};
    }
    const auto shedding = static_cast<double>(std::ranges::count_if(trials, [](const Trial& trial) {
        return trial["unserved_kwh"] + std::fmax(trial["heat_unserved_kwh"], 0) > negligibleKwh;
    }));
    return {
        .conclusions = {fmt::format(
                            "Over {}, “{}” has a median of {}; a tenth lie below {} (P10) and a tenth above {} (P90).",
                            isYear ? counted(years, "year") : counted(years, "run") + " of " + counted(days, "day"),
                            fullLabel(figure), amount(quantile(values, 0.5), figure.unit),
                            amount(quantile(values, 0.1), figure.unit), amount(quantile(values, 0.9), figure.unit)),
                        fmt::format("The chance of more than {} unserved in {} is {:.0f} % ({} of {}).",
                                    amount(negligibleKwh, "kWh"), isYear ? "a year" : counted(days, "day"),
                                    100 * shedding / years, shedding, years)},
        .charts = {{"spread", spread.name + " at or below", "",
                    LinePlot{.unit = "%", .xLabel = headingOf(figure), .traces = {spread}}},
                   {"percentiles", "Percentiles", "", table}},
        .designs = settingsOf(trials),
        .results = resultsTable(experiment.base, trials)};
}

}  // namespace

ExperimentKind uncertaintyKind() {
    return {"uncertainty",
            "Uncertainty",
            "Run the period many times, with other weather, driving and forecast errors",
            "",
            "Runs; 30 by default",
            uncertaintyJobs,
            nullptr,
            uncertaintyOutcome,
            {"spread", "percentiles"}};
}

}  // namespace capp
