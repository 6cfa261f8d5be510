#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/common/errors.h"
#include "core/model/inputs.h"
#include "core/scenario/scenario.h"
#include "core/simulation/records.h"

namespace capp {

/// The letters are what a project file stores.
enum class Activity : char { Driving = 'd', Parked = 'p', Refilling = 'r', Generating = 'g' };

/// One car through a run.
struct CarHistory {
    std::string activity;  ///< one Activity for each step
    double generatedKwh = 0;

    Activity at(size_t step) const { return static_cast<Activity>(activity[step]); }
    size_t starts() const;
    bool operator==(const CarHistory&) const = default;
};

/// A run, whole or as far as it has come.
struct Result {
    Scenario scenario;
    TimeAxis axis;  ///< of the whole run
    Provenance provenance;
    std::vector<StepRecord> steps;
    std::vector<CarHistory> cars;

    bool isComplete() const { return steps.size() == axis.count; }
    void add(const StepRecord& step, std::span<const CarRecord> fleet);
};

/// Called after each step with the result so far, and what each car did in that step.
using StepObserver = std::function<void(const Result&, std::span<const CarRecord>)>;

/// Runs the scenario. Throws InputError before the first step, or Cancelled.
Result simulate(const Scenario& scenario, const StepObserver& observer = {}, const StopFlag* stop = nullptr);

}  // namespace capp
