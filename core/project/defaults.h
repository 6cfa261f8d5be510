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

namespace internal {
/// Adds to the defaults of a file of format 1 or 2 those that it had no key for.
Scenario withDefaultsOfFormatTwo(const Scenario& scenario, Scenario then);
}  // namespace internal
/// Sets each key that is not set, and whose default is no longer the one given. Returns those keys.
std::vector<std::string> pinDefaults(Scenario& scenario, const Scenario& then);

/// Tells what was pinned, and what today's defaults are.
std::string noticeOfPins(const Scenario& scenario, const std::vector<std::string>& keys);

}  // namespace capp
