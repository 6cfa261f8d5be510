#include "core/experiments/advice.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/site_limits.h"
#include "core/experiments/capacity.h"
#include "core/experiments/kinds.h"
#include "core/experiments/variation.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

const Trial* soundTrial(const std::vector<Trial>& trials, const std::vector<std::string>& settings) {
    const auto found = std::ranges::find(trials, Job{.settings = settings}, &Trial::job);
    return found == trials.end() || !found->error.empty() ? nullptr : &*found;
}

/// Whether the change takes the design outside a limit of the site, or further outside.
bool passesLimits(const Scenario& base, const Trial& present, const Trial& changed) {
    const std::vector<internal::Oversize> before = internal::oversizesOf(base);
    const auto isNew = [&](const internal::Oversize& each) {
        const auto was = std::ranges::find(before, each.key, &internal::Oversize::key);
        return was == before.end() || each.size > was->size;
    };
    const auto isWorse = [&](const internal::FigureLimit& limit) {
        return limit.excess(changed[limit.figure]) > limit.excess(present[limit.figure]) + tolerance::slight;
    };
    return isWorse({"connection_lacking_kw"}) || std::ranges::any_of(internal::figureLimitsOf(base), isWorse) ||
           std::ranges::any_of(internal::oversizesOf(designOf(base, changed.job.settings)), isNew);
}

/// What the change saves; 0 unless that is worth telling, the site allows it and nobody goes shorter for it.
double savingOf(const Scenario& base, const Trial& present, const Trial* changed) {
    constexpr double leastShare = 0.001;
    if (changed == nullptr || (*changed)["unserved_kwh"] > present["unserved_kwh"] + 0.5 ||
        (*changed)["heat_unserved_kwh"] > present["heat_unserved_kwh"] + 0.5 || passesLimits(base, present, *changed)) {
        return 0;
    }
    for (const char* key : {"ev_missed_kwh", "fleet_lacking_kg", "demand_unmet_kg"}) {
        if ((*changed)[key] > 1.02 * present[key] + 1) {
            return 0;
        }
    }
    const double eur = present["annual_cost_eur"] - (*changed)["annual_cost_eur"];
    return eur >= std::max(leastShare * std::abs(present["annual_cost_eur"]), 1.0) ? eur : 0;
}

/// A sentence after a space; nothing if no figure is worse by enough to tell.
std::string drawbacksOf(const Trial& present, const Trial& changed) {
    struct Watched {
        const char* key;
        const char* noun;
        const char* unit;
        double sign;  ///< of a change for the worse
        double least;
    };
    constexpr double leastShare = 0.02;
    std::vector<std::string> parts;
    for (const Watched& each : {Watched{"capital_eur", "the capital", "€", 1, 1},
                                {"backup_hours", "the backup in 95 % of outages", "h", -1, 0.25},
                                {"mean_backup_hours", "the mean backup", "h", -1, 0.25},
                                {"co2_kg", "CO₂", "kg", 1, 1},
                                {"self_sufficiency_percent", "self-sufficiency", "%", -1, 1},
                                {"peak_import_kw", "the peak import", "kW", 1, 0.5}}) {
        if (each.sign * (changed[each.key] - present[each.key]) >
            std::max(each.least, leastShare * present[each.key])) {
            parts.push_back(fmt::format("{} {} from {} to {}", each.sign > 0 ? "raises" : "lowers", each.noun,
                                        amount(present[each.key], each.unit), amount(changed[each.key], each.unit)));
        }
    }
    return parts.empty() ? "" : " It " + listed(parts) + ".";
}

/// Of the settings that are no companion of a size.
std::vector<std::string> changesOf(const Scenario& base, const std::vector<std::string>& settings) {
    std::vector<std::string> changes;
    std::vector<std::string> companions;
    for (const std::string& setting : settings) {
        const std::string key = setting.substr(0, setting.find('='));
        if (const std::optional<Size> size = sizeNamed(base, key); std::ranges::count(companions, key) == 0) {
            const bool rises = parseNumber(valueIn(setting)) > base.optionalNumber(key).value_or(unlimited);
            changes.push_back(!size ? setting : key + (rises ? "+" : "-"));
            std::ranges::copy(size.value_or(Size()).companions, std::back_inserter(companions));
        }
    }
    return changes;
}

bool isDismissed(const Advice& advice, const std::map<std::string, std::string>& settings) {
    const auto found = settings.find(internal::dismissedAdviceSetting);
    const std::vector<std::string> items =
        absl::StrSplit(found == settings.end() ? "" : found->second, '\n', absl::SkipEmpty());
    return std::ranges::any_of(items, [&](const std::string& item) {
        const std::vector<std::string> changes = absl::StrSplit(item, ';');
        return std::ranges::all_of(
            changes, [&](const std::string& change) { return std::ranges::count(advice.changes, change) > 0; });
    });
}

std::vector<Suggestion> singleChanges(const Scenario& base, const Trial& present) {
    return systemOf(base).suggestions(base, present.values);
}

Suggestion together(const std::vector<Suggestion>& changes) {
    std::vector<std::string> texts;
    std::vector<std::string> settings;
    for (const Suggestion& each : changes) {
        texts.push_back(uncapitalised(each.text));
        settings.insert(settings.end(), each.settings.begin(), each.settings.end());
    }
    return {"Together: " + joined(texts, "; "), settings};
}

/// Of the changes that saved and set other keys than those before: the best with each of the next few, since two may
/// save the same thing twice, and all of them.
std::vector<Suggestion> jointChanges(const Scenario& base, std::vector<Suggestion> singles, const Trial& present,
                                     const std::vector<Trial>& trials) {
    const auto saving = [&](const Suggestion& each) {
        return savingOf(base, present, soundTrial(trials, each.settings));
    };
    std::erase_if(singles, [&](const Suggestion& each) { return saving(each) == 0; });
    std::stable_sort(singles.begin(), singles.end(),
                     [&](const Suggestion& a, const Suggestion& b) { return saving(a) > saving(b); });
    std::set<std::string> keys;
    std::vector<Suggestion> apart;
    for (const Suggestion& each : singles) {
        if (keys.insert(each.settings.front().substr(0, each.settings.front().find('='))).second) {
            apart.push_back(each);
        }
    }
    constexpr size_t mostPairs = 3;
    std::vector<Suggestion> joint;
    for (size_t i = 1; i < apart.size() && i <= mostPairs; ++i) {
        joint.push_back(together({apart.front(), apart[i]}));
    }
    if (apart.size() > 2) {
        joint.push_back(together(apart));
    }
    return joint;
}

std::vector<Job> jobsOf(const std::vector<Suggestion>& changes) {
    std::vector<Job> jobs;
    std::ranges::transform(changes, std::back_inserter(jobs),
                           [](const Suggestion& each) { return Job{.settings = each.settings}; });
    return jobs;
}

std::vector<Job> adviceJobs(const Experiment& experiment) {
    if (!givesAdvice(experiment.base)) {
        throw InputError("advice is for a neighbourhood, and this scenario's study is " + experiment.base.text("study"),
                         "study");
    }
    return {Job()};
}

void tryChanges(const Experiment& experiment, const std::vector<Trial>& first, const Evaluate& evaluate) {
    if (first.front().error.empty()) {
        const std::vector<Suggestion> singles = singleChanges(experiment.base, first.front());
        evaluate(jobsOf(jointChanges(experiment.base, singles, first.front(), evaluate(jobsOf(singles)))));
    }
}

Outcome adviceOutcome(const Experiment& experiment, const Figure& /*figure*/) {
    Outcome outcome;
    for (const Advice& advice : adviceOf(experiment)) {
        outcome.conclusions.push_back(advice.text);
        outcome.designs.push_back(advice.settings);
    }
    return outcome;
}

}  // namespace

bool givesAdvice(const Scenario& scenario) {
    return systemOf(scenario).suggestions != nullptr;
}

std::vector<Advice> adviceOf(const Experiment& experiment) {
    return internal::adviceOf(experiment, {});
}

std::string internal::dismissing(std::string dismissed, const Advice& advice) {
    return dismissed.append(joined(advice.changes, ";")).append("\n");
}

size_t internal::dismissedCount(const Experiment& experiment, const std::map<std::string, std::string>& settings) {
    return static_cast<size_t>(std::ranges::count_if(capp::adviceOf(experiment),
                                                     [&](const Advice& each) { return isDismissed(each, settings); }));
}

std::vector<Advice> internal::adviceOf(const Experiment& experiment,
                                       const std::map<std::string, std::string>& settings) {
    const Trial* present = soundTrial(experiment.trials, {});
    if (present == nullptr) {
        return {};
    }
    std::vector<Suggestion> changes = singleChanges(experiment.base, *present);
    const size_t singles = changes.size();
    std::ranges::move(jointChanges(experiment.base, changes, *present, experiment.trials), std::back_inserter(changes));
    std::vector<Advice> all;
    double mostEur = 0;
    for (size_t i = 0; i < changes.size(); ++i) {
        const Trial* changed = soundTrial(experiment.trials, changes[i].settings);
        Advice item{"", changes[i].settings, savingOf(experiment.base, *present, changed),
                    changesOf(experiment.base, changes[i].settings)};
        if (item.savingEur > (i < singles ? 0 : mostEur) && !isDismissed(item, settings)) {
            item.text = inCurrency(fmt::format("{}. That saves {} a year.{}", changes[i].text,
                                               amount(item.savingEur, "€"), drawbacksOf(*present, *changed)),
                                   experiment.base);
            mostEur = std::max(mostEur, item.savingEur);
            all.push_back(std::move(item));
        }
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const Advice& a, const Advice& b) { return a.savingEur > b.savingEur; });
    return all;
}

ExperimentKind adviceKind() {
    return {.id = "advise",
            .title = "Advice",
            .help = "Try promising changes by real runs, and list those that save money",
            .varyForm = "",
            .runsHelp = "",
            .jobs = adviceJobs,
            .search = tryChanges,
            .outcome = adviceOutcome};
}

}  // namespace capp
