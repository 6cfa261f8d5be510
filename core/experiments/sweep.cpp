#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/kinds.h"
#include "core/experiments/tables.h"

namespace capp {
namespace {

constexpr size_t mostDesigns = 100'000;

/// Every combination, with the last input changing fastest.
std::vector<Job> sweepJobs(const Experiment& experiment) {
    if (experiment.vary.empty()) {
        throw InputError("a sweep needs an input to vary, as in --vary tank.max_kg=200:1000:200");
    }
    std::vector<Job> jobs(1);
    for (const Variation& variation : variationsOf(experiment)) {
        if (variation.range && variation.step == 0) {
            throw InputError(fmt::format("the range of {} needs a step: write from:to:step", variation.key()));
        }
        if (jobs.size() * variation.values.size() > mostDesigns) {
            throw InputError(fmt::format("a sweep takes at most {} designs", grouped(mostDesigns)));
        }
        for (const Job& job : std::exchange(jobs, {})) {
            for (const std::string& value : variation.values) {
                jobs.emplace_back(job).settings.push_back(variation.setting(value));
            }
        }
    }
    std::ranges::for_each(jobs, [&](const Job& job) { designOf(experiment.base, job.settings); });
    return jobs;
}

Plot againstOne(const Variation& variation, const std::vector<Trial>& trials, const Figure& figure) {
    const bool isNumeric =
        std::ranges::all_of(variation.values, [](const std::string& value) { return parseNumber(value).has_value(); });
    if (!isNumeric) {
        BarPlot bars{.unit = figure.unit, .categoryLabel = variation.heading(), .series = {{figure.label, Hue::First}}};
        for (const Trial& trial : trials) {
            bars.categories.push_back(valueIn(trial.job.settings[0]));
            bars.series[0].values.push_back(trial[figure.key]);
        }
        return bars;
    }
    std::multimap<double, size_t> order;
    for (size_t i = 0; i < trials.size(); ++i) {
        order.emplace(shownCell(variation, trials[i].job.settings[0]).number.value_or(0), i);
    }
    Trace line{"", Hue::First};
    for (const auto& [x, i] : order) {
        line.x.push_back(x);
        line.y.push_back(trials[i][figure.key]);
        line.ids.push_back(i);
    }
    Trace points = line;
    points.stroke = Stroke::Points;
    return LinePlot{.unit = figure.unit, .xLabel = variation.heading(), .traces = {line, points}, .fromZero = false};
}

HeatMap againstTwo(const std::vector<Variation>& variations, const std::vector<Trial>& trials, const Figure& figure) {
    HeatMap map{.unit = figure.unit,
                .xLabel = variations[1].heading(),
                .yLabel = variations[0].heading(),
                .rowLabels = variations[0].shownValues(),
                .columnLabels = variations[1].shownValues(),
                .columns = variations[1].values.size()};
    map.values.assign(map.rowLabels.size() * map.columns, std::nanf(""));
    map.ids.resize(map.values.size());
    for (size_t i = 0; i < trials.size(); ++i) {
        const auto place = [&](size_t j) {
            return static_cast<size_t>(std::ranges::find(variations[j].values, valueIn(trials[i].job.settings[j])) -
                                       variations[j].values.begin());
        };
        map.values.at(place(0) * map.columns + place(1)) = static_cast<float>(trials[i][figure.key]);
        map.ids.at(place(0) * map.columns + place(1)) = i;
    }
    return map;
}

Outcome sweepOutcome(const Experiment& experiment, const Figure& figure) {
    const std::vector<Variation> variations = variationsOf(experiment);
    const std::vector<Trial>& trials = experiment.trials;
    Outcome outcome{.designs = settingsOf(trials), .results = resultsTable(experiment.base, trials)};
    const Trial& least = *std::ranges::min_element(
        trials, {}, [&](const Trial& trial) { return std::isnan(trial[figure.key]) ? HUGE_VAL : trial[figure.key]; });
    outcome.conclusions = {fmt::format(
        "Of {}, “{}” is lowest at {} ({}).", counted(static_cast<double>(trials.size()), "design"), fullLabel(figure),
        amount(least[figure.key], figure.unit), describeDesign(experiment.base, least.job.settings))};
    const Figures figures = keyFigures(experiment.base, figure);
    for (const Figure& each : std::span(figures).first(variations.size() > 2 ? 0 : 2)) {
        outcome.charts.push_back(
            {each.key, fullLabel(each), "",
             variations.size() == 1 ? againstOne(variations[0], trials, each) : againstTwo(variations, trials, each)});
    }
    outcome.charts.push_back({"table", "Designs", "", designTable(experiment.base, variations, trials, figure)});
    return outcome;
}

}  // namespace

ExperimentKind sweepKind() {
    return {"sweep",
            "Sweep",
            "Simulate every combination of some inputs' values",
            "A,B,C or FROM:TO:STEP",
            "",
            sweepJobs,
            nullptr,
            sweepOutcome,
            {"table"}};
}

}  // namespace capp
