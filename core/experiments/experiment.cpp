#include "core/experiments/experiment.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/kinds.h"
#include "core/experiments/variation.h"
#include "core/scenario/scenario_reader.h"
#include "core/systems/systems.h"

namespace capp {

std::string Job::identity() const {
    return task + '\n' + joined(settings, "\n");
}

double Trial::operator[](const std::string& key) const {
    const auto found = values.find(key);
    return found == values.end() ? std::nan("") : found->second;
}

std::span<const ExperimentKind> experimentKinds() {
    static const std::array kinds{sweepKind(),       sizingKind(),     sensitivityKind(),
                                  uncertaintyKind(), resilienceKind(), alternativesKind()};
    return kinds;
}

const ExperimentKind& kindOf(const Experiment& experiment) {
    static const ExperimentKind advice = adviceKind();
    if (experiment.kind == advice.id) {
        return advice;
    }
    const auto kinds = experimentKinds();
    const auto found = std::ranges::find(kinds, experiment.kind, &ExperimentKind::id);
    if (found == kinds.end()) {
        throw InputError("there is no kind of study called " + cited(experiment.kind));
    }
    return *found;
}

Figures figureCatalogue(const Scenario& scenario) {
    Result blank{scenario, scenario.timeAxis(), {}};
    for (const std::string_view name : systemOf(scenario).columns) {
        blank.steps.addColumn(name, {0});
    }
    blank.baseline = std::make_shared<Result>(blank);
    return figuresOf(blank);
}

Figure figureNamed(const Scenario& scenario, const std::string& key) {
    const Figures all = figureCatalogue(scenario);
    if (const Figure* found = findFigure(all, key)) {
        return *found;
    }
    std::vector<std::string> keys;
    std::ranges::transform(all, std::back_inserter(keys), &Figure::key);
    throw InputError(fmt::format("the summary has no figure {}; the nearest is {}", cited(key), nearest(key, keys)));
}

Outcome outcomeOf(const Experiment& experiment, const std::string& figureKey) {
    Outcome outcome =
        kindOf(experiment)
            .outcome(experiment,
                     figureNamed(experiment.base,
                                 figureKey.empty() ? std::string(systemOf(experiment.base).costKey) : figureKey));
    const std::vector<Variation> variations = variationsOf(experiment);
    for (const Variation& variation : variations) {
        if (const std::string why = whyVariedInVain(experiment.base, variations, variation); !why.empty()) {
            outcome.conclusions.push_back(
                fmt::format("{} has no effect{}: {}.", variation.key(),
                            kindOf(experiment).search != nullptr ? ", and was left alone" : "", why));
        }
    }
    std::ranges::for_each(outcome.conclusions,
                          [&](std::string& sentence) { sentence = inCurrency(sentence, experiment.base); });
    const auto failed = [](const Trial& trial) { return !trial.error.empty(); };
    if (const auto first = std::ranges::find_if(experiment.trials, failed); first != experiment.trials.end()) {
        outcome.conclusions.push_back(
            fmt::format("{} failed, the first with {}: {}",
                        counted(static_cast<double>(std::ranges::count_if(experiment.trials, failed)), "run"),
                        joined(first->job.settings, ", "), first->error));
    }
    std::vector<std::string> limits;
    for (const Requirement& each : internal::requirementsOf(experiment)) {
        limits.push_back(uncapitalised(each.words()));
    }
    if (!outcome.charts.empty()) {
        outcome.charts.front().caption =
            joined(outcome.conclusions, " ") + (limits.empty() ? "" : " Limits: " + joined(limits, "; ") + ".");
    }
    for (Chart& chart : outcome.charts) {
        putInCurrency(chart.plot, experiment.base);
        chart.id = experiment.kind + "-" + chart.id;
        chart.subtitle = experiment.base.name() + (chart.subtitle.empty() ? "" : " · " + chart.subtitle);
    }
    return outcome;
}

std::vector<std::string> possibleChartIds(const Experiment& experiment) {
    std::vector<std::string> ids;
    for (const std::string_view id : kindOf(experiment).charts) {
        ids.push_back(fmt::format("{}-{}", experiment.kind, id));
    }
    for (const Figure& figure : figureCatalogue(experiment.base)) {
        ids.push_back(fmt::format("{}-{}", experiment.kind, figure.key));
    }
    return ids;
}

Scenario designOf(const Scenario& base, const std::vector<std::string>& settings) {
    ScenarioReader reader(base);
    for (const std::string& setting : settings) {
        reader.assign(setting, "the design with ");
    }
    return reader.validated();
}

}  // namespace capp
