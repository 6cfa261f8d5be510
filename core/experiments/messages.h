#pragma once

// Jobs, trials and experiments as JSON: between processes, in journals and in projects.

#include <string>
#include <string_view>

#include "core/experiments/experiment.h"

namespace capp {

/// On one line.
std::string toJson(const Trial& trial);
/// Throws std::runtime_error if it is damaged.
Trial trialFromJson(std::string_view json);

/// What is asked, without the scenario and the trials. On one line.
std::string questionToJson(const Experiment& experiment);
/// Throws std::runtime_error if it is damaged.
Experiment questionFromJson(std::string_view json, Scenario base);

/// A scenario with its data files, as bytes.
std::string packScenario(const Scenario& scenario);
Scenario unpackScenario(std::string_view bytes);

}  // namespace capp
