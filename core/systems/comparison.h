#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/results/system_kind.h"

namespace capp {

/// Adds an earlier run's main trace to a time plot, as a faint line behind the others.
void addEarlier(Plot& plot, const Plot& earlier);

/// For export: the faint line is an aid to editing.
Chart withoutEarlier(Chart chart);

/// The inputs that are not the same in all the scenarios.
DataTable differingInputs(std::span<const Scenario> scenarios);

/// Says which of the runs are not as long as the first; empty if all are.
std::string noteOnLengths(std::span<const std::shared_ptr<const Result>> results);

/// Results of one study side by side: their costs, the inputs that differ, the figures with their changes from the
/// first result, and the time charts overlaid.
std::vector<Chart> compare(std::span<const std::shared_ptr<const Result>> results, Period period = {});

}  // namespace capp
