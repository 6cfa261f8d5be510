#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/kinds.h"
#include "core/experiments/tables.h"
#include "core/scenario/shares.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// Those given, or else the study's usual ones, a fifth down and up, where the other inputs allow that.
std::vector<Variation> swingsOf(const Experiment& experiment) {
    std::vector<Variation> swings = variationsOf(experiment);
    for (const std::string& key : swings.empty() ? sensitiveKeysOf(experiment.base) : std::vector<std::string>()) {
        const Parameter& spec = parameter(key);
        const double value = experiment.base.optionalNumber(key).value_or(0);
        const auto word = [&](double factor) {
            return numberWord(std::clamp(spec.kind == Kind::Integer ? std::round(factor * value) : factor * value,
                                         spec.range.low, spec.range.high));
        };
        const auto isAllowed = [&](double factor) {
            Scenario changed = experiment.base;
            changed.set(key, parseNumber(word(factor)).value());
            return conflictsIn(changed).empty();
        };
        if (word(0.8) != word(1.2) && isAllowed(0.8) && isAllowed(1.2)) {
            swings.push_back({&spec, {word(0.8), word(1.2)}});
        }
    }
    return swings;
}

std::vector<Job> sensitivityJobs(const Experiment& experiment) {
    std::vector<Job> jobs(1);
    for (const Variation& swing : swingsOf(experiment)) {
        if (swing.values.size() != 2) {
            throw InputError(fmt::format("{} needs a low and a high value: write low:high", swing.key()));
        }
        for (const std::string& value : swing.values) {
            designOf(experiment.base, jobs.emplace_back(Job{.settings = {swing.setting(value)}}).settings);
        }
    }
    return jobs;
}

Outcome sensitivityOutcome(const Experiment& experiment, const Figure& figure) {
    const auto valueWith = [&](const std::vector<std::string>& settings) {
        const auto found = std::ranges::find(experiment.trials, Job{.settings = settings}, &Trial::job);
        return found == experiment.trials.end() ? std::nan("") : (*found)[figure.key];
    };
    const auto at = [&](const Variation& swing, size_t end) { return valueWith({swing.setting(swing.values[end])}); };
    const auto width = [&](const Variation& swing) { return std::fmax(std::abs(at(swing, 1) - at(swing, 0)), 0); };
    std::vector<Variation> swings = swingsOf(experiment);
    std::stable_sort(swings.begin(), swings.end(),
                     [&](const Variation& a, const Variation& b) { return width(a) > width(b); });

    const double base = valueWith({});
    BarPlot tornado{.unit = figure.unit,
                    .categoryLabel = "Input",
                    .series = {{"Input low", Hue::First}, {"Input high", Hue::Second}},
                    .horizontal = true,
                    .sideBySide = true,
                    .base = std::isnan(base) ? 0 : base};
    Outcome outcome{
        .results = {{"key", "low", "high", figure.key + "_low", figure.key + "_base", figure.key + "_high"}}};
    for (const Variation& swing : swings) {
        tornado.categories.emplace_back(
            trimmed(fmt::format("{}, {} to {} {}", fullLabel(*swing.spec), swing.shown(swing.values[0]),
                                swing.shown(swing.values[1]), inCurrency(shownUnit(*swing.spec), experiment.base))));
        tornado.series[0].values.push_back(at(swing, 0) - base);
        tornado.series[1].values.push_back(at(swing, 1) - base);
        outcome.results.rows.push_back({{swing.key()},
                                        settingCell(swing.values[0]),
                                        settingCell(swing.values[1]),
                                        numberCell(at(swing, 0)),
                                        numberCell(base),
                                        numberCell(at(swing, 1))});
    }
    if (!swings.empty()) {
        outcome.conclusions = {fmt::format("“{}” is {}. It depends most on “{}”, which moves it from {} to {}.",
                                           fullLabel(figure), amount(base, figure.unit), fullLabel(*swings[0].spec),
                                           amount(at(swings[0], 0), figure.unit),
                                           amount(at(swings[0], 1), figure.unit))};
    }
    outcome.charts = {{"tornado", fullLabel(figure), "one input at a time", tornado}};
    return outcome;
}

}  // namespace

ExperimentKind sensitivityKind() {
    return {"sensitivity",
            "Sensitivity",
            "Move one input at a time, by default a fifth down and up",
            "LOW:HIGH",
            "",
            sensitivityJobs,
            nullptr,
            sensitivityOutcome,
            {"tornado"}};
}

}  // namespace capp
