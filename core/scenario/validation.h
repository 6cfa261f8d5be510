#pragma once

#include <string>
#include <vector>

#include "core/common/errors.h"
#include "core/scenario/scenario.h"

namespace capp {

/// What the parameter takes, as in "a whole number from 0 to 10,000".
std::string allowedValues(const Parameter& spec);

/// Throws InputError for a value of the wrong kind or out of range.
void checkValue(const Parameter& spec, const Value& value);

/// Throws InputError, with the prefix before the option's name, for one that is not allowed.
void checkReadOptions(const ReadOptions& options, const std::string& prefix, const std::string& key = {});

/// The faults between keys whose values are each in range, such as a minimum above its maximum.
std::vector<InputError> conflictsIn(const Scenario& scenario);

/// Throws the first conflict.
void validate(const Scenario& scenario);

}  // namespace capp
