#pragma once

#include <string>
#include <vector>

#include "core/experiments/experiment.h"

namespace capp {

/// A change that a real run has shown to save money within the site's limits, with no more load unserved and no driver
/// worse off.
struct Advice {
    std::string text;                    ///< with the saving, and what it worsens
    std::vector<std::string> settings;   ///< as for `--set`
    double savingEur = 0;                ///< of the annual cost
    std::vector<std::string> changes{};  ///< each input that it changes, and which way: "pv.peak_kw+"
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

namespace internal {

/// The project's setting that holds what the user has dismissed.
inline constexpr const char* dismissedAdviceSetting = "advice.dismissed";
/// That setting's text with one more item. It hides all advice that makes the same changes, of whatever amount.
std::string dismissing(std::string dismissed, const Advice& advice);
/// Without what a project with these settings has dismissed.
std::vector<Advice> adviceOf(const Experiment& experiment, const std::map<std::string, std::string>& settings);
/// How many items that leaves out.
size_t dismissedCount(const Experiment& experiment, const std::map<std::string, std::string>& settings);

}  // namespace internal

}  // namespace capp
