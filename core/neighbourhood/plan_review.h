#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/common/errors.h"
#include "core/results/chart.h"
#include "core/scenario/scenario.h"

namespace capp {

/// The plan that the controller made at a step, and what limited it.
struct PlanReview {
    std::string title;
    std::vector<std::string> limits;
    std::vector<Chart> charts;
};

/// Results do not keep their plans. The same inputs give the same run, so it is repeated up to the step, and `progress`
/// is told how far that has come, from 0 to 1. Throws Cancelled.
PlanReview reviewPlan(const Scenario& scenario, size_t step, const StopFlag* stop = nullptr,
                      const std::function<void(double)>& progress = {});

inline bool hasPlans(const Scenario& scenario) {
    return scenario.uses("control.strategy");
}

}  // namespace capp
