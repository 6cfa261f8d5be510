#include "core/experiments/assumptions.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/scenario/value_text.h"
#include "core/systems/make_up.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// Sizes, the period and the control are the user's choices, and not facts that could be wrong.
bool isChosen(const Parameter& spec, const std::vector<std::string>& sizes) {
    return std::ranges::count(sizes, spec.key) > 0 || spec.table() == "time" || spec.table() == "control" ||
           spec.name() == "turbines" || spec.name() == "currency_per_eur" || spec.rule.filesMayDiffer ||
           !spec.follows.empty();
}

std::optional<Job> nudged(const Scenario& scenario, const Parameter& spec) {
    for (const double factor : {1.1, 0.9}) {
        Value value = scenario.value(spec.key);
        if (auto* number = std::get_if<double>(&value)) {
            *number = spec.kind == Kind::Integer ? std::round(*number * factor) : *number * factor;
        } else if (auto* list = std::get_if<std::vector<double>>(&value)) {
            std::ranges::for_each(*list, [&](double& each) { each *= factor; });
        }
        if (value == scenario.value(spec.key)) {
            break;
        }
        const Job job{.settings = {fmt::format("{}={}", spec.key, toToml(value))}};
        try {
            designOf(scenario, job.settings);
            return job;
        } catch (const InputError&) {
            continue;
        }
    }
    return std::nullopt;
}

std::vector<Assumption> madeUpData(const Scenario& scenario) {
    std::vector<Assumption> all;
    const auto add = [&](const char* key, bool applies) {
        if (applies && scenario.uses(key) && !scenario.isSet(key)) {
            all.push_back({&parameter(key), "no file"});
        }
    };
    add("series.weather", true);
    add("series.load", !scenario.isSet("series.load_shape"));
    add("series.import_price", scenario.flag("grid.connected"));
    add("series.trips", scenario.number("fleet.cars") > 0);
    add("series.ev_trips", scenario.number("ev.cars") > 0 && !scenario.isSet("series.ev_sessions"));
    return all;
}

}  // namespace

std::vector<Assumption> assumptionsOf(const Scenario& scenario) {
    const Scenario start = newSite();
    const std::vector<std::string> sizes = sizingKeysOf(scenario);
    const std::vector<std::string> usual = sensitiveKeysOf(scenario);
    const std::string study = scenario.text("study");
    std::vector<Assumption> numbers;
    for (const Parameter* spec : parametersOf(scenario)) {
        const bool isSet = scenario.isSet(spec->key);
        if (!spec->isNumeric() || !spec->isUsedBy(study) ||
            (isSet && scenario.setting(spec->key) != start.setting(spec->key)) || isChosen(*spec, sizes) ||
            isPageOfAbsentDevice(scenario, spec->pageId(study)) || !whyNoEffect(scenario, *spec).empty()) {
            continue;
        }
        if (const std::optional<Job> job = nudged(scenario, *spec)) {
            numbers.push_back({spec,
                               isSet                  ? "our estimate"
                               : spec->source.empty() ? "default"
                                                      : std::string(spec->source),
                               job});
        }
    }
    std::stable_sort(numbers.begin(), numbers.end(), [&](const Assumption& a, const Assumption& b) {
        const auto rank = [&](const Assumption& each) {
            return std::pair(std::ranges::count(usual, each.spec->key) == 0, each.spec->advanced);
        };
        return rank(a) < rank(b);
    });
    std::vector<Assumption> all = madeUpData(scenario);
    std::ranges::move(numbers, std::back_inserter(all));
    return all;
}

std::vector<Assumption> ranked(std::vector<Assumption> assumptions, const Scenario& scenario,
                               const std::vector<Trial>& trials) {
    const auto present = std::ranges::find(trials, Job(), &Trial::job);
    for (Assumption& each : assumptions) {
        const auto trial = each.job ? std::ranges::find(trials, *each.job, &Trial::job) : trials.end();
        if (present == trials.end() || trial == trials.end()) {
            continue;
        }
        const auto effectOn = [&](const std::string& key) {
            const double change = std::abs((*trial)[key] - (*present)[key]);
            return std::isnan(change) ? std::nullopt : std::optional(change);
        };
        each.costEur = effectOn(std::string(systemOf(scenario).costKey));
        each.savingEur = effectOn("saving_eur");
    }
    std::stable_sort(assumptions.begin(), assumptions.end(), [](const Assumption& a, const Assumption& b) {
        const auto rank = [](const Assumption& each) {
            return std::pair(each.job.has_value(), -std::max(each.costEur.value_or(-1), each.savingEur.value_or(-1)));
        };
        return rank(a) < rank(b);
    });
    return assumptions;
}

}  // namespace capp
