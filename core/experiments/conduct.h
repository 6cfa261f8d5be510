#pragma once

#include <functional>

#include "core/experiments/worker_pool.h"

namespace capp {

/// One of `count` equal parts of an experiment's jobs, from 1.
struct Shard {
    size_t index = 1;
    size_t count = 1;
};

/// Told of each new trial, with how many are done and how many are known to be needed so far.
using TrialObserver = std::function<void(const Trial&, size_t done, size_t needed)>;

/// Throws InputError for bad settings or unusable data, before any work is spent.
void checkExperiment(const Experiment& experiment, Shard shard = {});

/// Does the jobs that the experiment's trials do not yet answer. Afterwards they are in the order asked for, whatever
/// the order in which they ended. If it throws Cancelled, those that ended are kept. With no pool, a missing trial is
/// an InputError.
void conduct(Experiment& experiment, WorkerPool* pool, const TrialObserver& observer = {}, Shard shard = {});

}  // namespace capp
