#pragma once

#include "core/experiments/experiment.h"

namespace capp {

ExperimentKind sweepKind();
ExperimentKind sizingKind();
ExperimentKind sensitivityKind();
ExperimentKind uncertaintyKind();
ExperimentKind resilienceKind();
ExperimentKind alternativesKind();
/// It is not among those that a user sets up: see advice.h.
ExperimentKind adviceKind();

/// Does a job in this process. Throws InputError or Cancelled.
std::map<std::string, double> perform(const Scenario& base, const Job& job, const StopFlag* stop = nullptr);

/// The task "outages": of the scenario's outages in each season, how many there are and how many shed no load.
std::map<std::string, double> outagesRiddenThrough(const Scenario& scenario, const StopFlag* stop);

}  // namespace capp
