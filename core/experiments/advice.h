#pragma once

#include <string>
#include <vector>

#include "core/experiments/experiment.h"

namespace capp {

/// A change that a real run has shown to save money, with no more load unserved and no driver worse off.
struct Advice {
    std::string text;                   ///< a sentence, with the saving
    std::vector<std::string> settings;  ///< as for `--set`
    double savingEur = 0;               ///< of the annual cost
};

/// Whether the scenario's kind of system gives advice.
bool givesAdvice(const Scenario& scenario);

/// To be conducted like any other. It runs the scenario, then a dozen or so changes, and then the best of those
/// together.
inline Experiment adviceExperiment(Scenario scenario) {
    return {.kind = "advise", .base = std::move(scenario)};
}

/// From its trials so far, the largest saving first.
std::vector<Advice> adviceOf(const Experiment& experiment);

}  // namespace capp
