#include "core/experiments/conduct.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/validation.h"
#include "core/systems/systems.h"

namespace capp {

void checkExperiment(const Experiment& experiment, Shard shard) {
    constexpr int mostRuns = 100'000;
    validate(experiment.base);
    if (experiment.runs < 0 || experiment.runs > mostRuns || experiment.front < 0 || experiment.front > 100) {
        throw InputError(
            fmt::format("a study takes up to {} runs, and up to 100 designs for its front", grouped(mostRuns)));
    }
    const ExperimentKind& kind = kindOf(experiment);
    if (shard.count > 1 && kind.search != nullptr) {
        throw InputError(
            "a search cannot be sharded, since each run depends on those before it; shard a sweep instead");
    }
    kind.jobs(experiment);
}

void conduct(Experiment& experiment, WorkerPool* pool, const TrialObserver& observer, Shard shard) {
    std::map<std::string, Trial> known;
    for (const Trial& trial : experiment.trials) {
        if (trial.error.empty()) {
            known.insert_or_assign(trial.job.identity(), trial);
        } else if (pool == nullptr) {  // with a pool, one that failed gets another chance
            known.emplace(trial.job.identity(), trial);
        }
    }
    std::vector<Trial> asked;
    std::set<std::string> seen;
    const Evaluate evaluate = [&](const std::vector<Job>& jobs) {
        std::vector<Job> fresh;
        std::set<std::string> open;
        std::ranges::copy_if(jobs, std::back_inserter(fresh), [&](const Job& job) {
            return !known.contains(job.identity()) && open.insert(job.identity()).second;
        });
        if (!fresh.empty() && pool == nullptr) {
            throw InputError(fmt::format("{} of {} runs are missing, the first with {}", fresh.size(), jobs.size(),
                                         cited(joined(fresh.front().settings, ", "))));
        }
        const size_t needed = known.size() + fresh.size();
        if (!fresh.empty()) {
            pool->perform(fresh, [&](const Trial& trial) {
                known.emplace(trial.job.identity(), trial);
                std::erase_if(experiment.trials,
                              [&](const Trial& old) { return !old.error.empty() && old.job == trial.job; });
                experiment.trials.push_back(trial);
                if (observer) {
                    observer(trial, known.size(), needed);
                }
            });
        }
        std::vector<Trial> trials;
        for (const Job& job : jobs) {
            trials.push_back(known.at(job.identity()));
            if (seen.insert(job.identity()).second) {
                asked.push_back(trials.back());
            }
        }
        return trials;
    };
    const ExperimentKind& kind = kindOf(experiment);
    std::vector<Job> jobs;
    size_t place = 0;
    std::ranges::copy_if(kind.jobs(experiment), std::back_inserter(jobs),
                         [&](const Job& /*job*/) { return place++ % shard.count + 1 == shard.index; });
    const std::vector<Trial> first = evaluate(jobs);
    if (kind.search != nullptr) {
        kind.search(experiment, first, evaluate);
    }
    experiment.trials = std::move(asked);
    experiment.complete = shard.count == 1;
}

}  // namespace capp
