#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/results/figures.h"

namespace capp {

/// Physical changes and changes of control that might save money, given a run's figures. None assumes better prices or
/// smaller errors, and each gives a valid scenario.
std::vector<Suggestion> neighbourhoodSuggestions(const Scenario& scenario,
                                                 const std::map<std::string, double>& figures);

namespace internal {
/// "Control: robust MPC, …", as a sentence.
std::string controlWords(const Scenario& scenario);
/// What would give it the control that does best in general; empty if it has that.
std::vector<std::string> bestControlSettings(const Scenario& scenario);
}  // namespace internal

}  // namespace capp
