#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/experiments/experiment.h"

namespace capp {

/// An input that the user has not given: it has its default, or the estimate that a new site starts with.
struct Assumption {
    const Parameter* spec = nullptr;
    std::string origin;  ///< "default", or where the value comes from
    /// The run with the input a tenth higher, or lower where higher is not allowed; none for a series.
    std::optional<Job> job{};
    /// By how much that moves the cost and the saving, without sign; unset until it has been run.
    std::optional<double> costEur{};
    std::optional<double> savingEur{};
};

/// Those that bear on the scenario. Data that is made up comes first, and then what usually matters most.
std::vector<Assumption> assumptionsOf(const Scenario& scenario);

/// Fills in the effects that the trials show, and puts the numbers with the largest first. The trials must include the
/// scenario's own, a Job with no settings, for any to be known.
std::vector<Assumption> ranked(std::vector<Assumption> assumptions, const Scenario& scenario,
                               const std::vector<Trial>& trials);

}  // namespace capp
