#pragma once

#include <functional>
#include <string>

#include "core/scenario/scenario.h"

namespace capp {

/// What a scenario file calls a data file.
using FileNamer = std::function<std::string(const std::shared_ptr<const DataFile>&)>;

/// A value as TOML. Numbers read back exactly.
std::string toToml(const Value& value, const FileNamer& nameOf = {});

enum class Keys { Set, All };
std::string toToml(const Scenario& scenario, Keys keys, const FileNamer& nameOf);

/// A value for people, with its unit: "1,200 kW", "Robust MPC", "no limit".
std::string describe(const Parameter& spec, const Value& value);
std::string describeDefault(const Parameter& spec, Scenario scenario);
/// What a series is of: "Weather", "PV output".
std::string seriesName(const Parameter& spec);
/// A label that is clear outside its form: "Electrolyzer: power".
std::string fullLabel(const Parameter& spec);

/// A message with labels in place of the scenario keys that it names.
std::string inFormWords(std::string message);

namespace internal {
/// What the key is of: "Electrolyzer", "Solar west". It is the key's own label where that needs no owner.
std::string ownerOf(const Parameter& spec);
}  // namespace internal

}  // namespace capp
