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
std::vector<Headline> headlinesOf(const Result& result);

/// The kind's own findings, and that a short run is scaled to a year: the verdict, and then the most serious first.
std::vector<Finding> conclusionsOf(const Result& result);

/// The kind's forms, and one for each named device.
std::vector<Page> pagesOf(const Scenario& scenario);

/// The keys that sweeps and sizing offer first, and those of the usual tornado chart.
std::vector<std::string> sizingKeysOf(const Scenario& scenario);
std::vector<std::string> sensitiveKeysOf(const Scenario& scenario);

/// Why changing the key would change nothing, as a clause; empty if it may.
std::string whyNoEffect(const Scenario& scenario, const Parameter& spec);

/// With the scenario's currency in its units, headings and cells. It is not for a table of users' text.
void putInCurrency(Plot& plot, const Scenario& scenario);

/// Its conclusions, with the warnings about its data.
std::vector<Finding> findingsOf(const Result& result);
/// Those of the study's views that the scenario has something to show in.
std::vector<View> viewsOf(const Scenario& scenario);
/// The result must have a step.
Chart chartOf(const View& view, const Result& result, Period period = {});

}  // namespace capp
