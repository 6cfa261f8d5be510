#include "core/experiments/advice.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/kinds.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

const Trial* soundTrial(const std::vector<Trial>& trials, const std::vector<std::string>& settings) {
    const auto found = std::ranges::find(trials, Job{.settings = settings}, &Trial::job);
    return found == trials.end() || !found->error.empty() ? nullptr : &*found;
}

/// What the change saves; 0 unless that is worth telling and nobody goes shorter for it.
double savingOf(const Trial& present, const Trial* changed) {
    constexpr double leastShare = 0.001;
    if (changed == nullptr || (*changed)["unserved_kwh"] > present["unserved_kwh"] + 0.5) {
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
std::vector<Suggestion> jointChanges(std::vector<Suggestion> singles, const Trial& present,
                                     const std::vector<Trial>& trials) {
    const auto saving = [&](const Suggestion& each) { return savingOf(present, soundTrial(trials, each.settings)); };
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
        evaluate(jobsOf(jointChanges(singles, first.front(), evaluate(jobsOf(singles)))));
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
    const Trial* present = soundTrial(experiment.trials, {});
    if (present == nullptr) {
        return {};
    }
    std::vector<Suggestion> changes = singleChanges(experiment.base, *present);
    const size_t singles = changes.size();
    std::ranges::move(jointChanges(changes, *present, experiment.trials), std::back_inserter(changes));
    std::vector<Advice> all;
    double mostEur = 0;
    for (size_t i = 0; i < changes.size(); ++i) {
        const double eur = savingOf(*present, soundTrial(experiment.trials, changes[i].settings));
        if (eur > (i < singles ? 0 : mostEur)) {
            all.push_back({inCurrency(fmt::format("{}. That saves {} a year.", changes[i].text, amount(eur, "€")),
                                      experiment.base),
                           changes[i].settings, eur});
        }
        mostEur = std::max(mostEur, eur);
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
