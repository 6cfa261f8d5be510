#pragma once

#include <span>

#include "core/results/system_kind.h"

namespace capp {

const SystemKind& systemOf(const Scenario& scenario);

/// Runs a scenario of any study. Throws InputError before the first step, or Cancelled.
Result simulate(const Scenario& scenario, const StepObserver& observer = {}, const StopFlag* stop = nullptr);

/// The warnings about its data, and one for each key that is set in vain.
std::vector<std::string> warningsOf(const Scenario& scenario, std::vector<std::string> aboutData);
/// Reads the scenario's data without running it, and gives the warnings. Throws InputError.
std::vector<std::string> checkInputs(const Scenario& scenario);

Figures figuresOf(const Result& result);
/// The most serious first, with the warnings about its data.
std::vector<Finding> findingsOf(const Result& result);
/// Those of the study's views that the scenario has something to show in.
std::vector<View> viewsOf(const Scenario& scenario);
/// The result must have a step.
Chart chartOf(const View& view, const Result& result, Period period = {});

}  // namespace capp
