#pragma once

#include <memory>

#include "core/results/result.h"

namespace capp {

/// The run that the scenario's costs are set against: its demand served by a connection or a generator that is large
/// enough, with the equipment that is there already under the scenario's own control; or another scenario. Its name
/// says which. Throws InputError or Cancelled.
std::shared_ptr<const Result> baselineOf(const Scenario& scenario, const StopFlag* stop = nullptr);

namespace internal {

/// Null if that takes longer than a run under the rules.
std::shared_ptr<const Result> quickBaselineOf(const Scenario& scenario, const StopFlag* stop);

struct Baselines {
    std::shared_ptr<const Result> baseline;
    /// The same with the design's control and connection. It is null if the design builds nothing, and so is that run
    /// itself.
    std::shared_ptr<const Result> withoutEquipment;
};

/// For a whole run. Their connections need serve no more than it did. Throws InputError or Cancelled.
Baselines baselinesOf(const Result& design, const StopFlag* stop = nullptr);
/// Whether the design has no equipment but the baseline's, whatever its connection.
bool buildsNothing(const Result& design, const Result& baseline);

}  // namespace internal
}  // namespace capp
