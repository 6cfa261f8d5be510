#pragma once
// What lets a saved scenario outlive a change of default.

#include <string>
#include <vector>

#include "core/experiments/experiment.h"

namespace capp {

/// The values of the keys that the scenario uses and has not set, as TOML.
std::string defaultsOf(const Scenario& scenario);

/// Those that have changed since format 1, which stored none, as they then were.
Scenario defaultsOfFormatOne(const Scenario& scenario);

/// Sets each key that is not set, and whose default is no longer the one given. Returns those keys.
std::vector<std::string> pinDefaults(Scenario& scenario, const Scenario& then);

/// Tells what was pinned, and what today's defaults are.
std::string noticeOfPins(const Scenario& scenario, const std::vector<std::string>& keys);

}  // namespace capp
