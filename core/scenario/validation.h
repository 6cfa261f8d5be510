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

/// Gathers the faults between a scenario's keys.
class Conflicts {
public:
    /// The scenario must outlive it.
    explicit Conflicts(const Scenario& scenario) : scenario_(&scenario) {}

    const Scenario& scenario() const { return *scenario_; }
    double number(std::string_view key) const { return scenario_->number(key); }

    /// "KEY is VALUE, but RULE"
    void add(std::string_view key, std::string_view rule);
    void add(InputError fault) { found_.push_back(std::move(fault)); }
    /// Whether the one is at most the other. If not, that is a fault.
    bool ordered(std::string_view lower, std::string_view upper);

    const std::vector<InputError>& found() const { return found_; }

private:
    const Scenario* scenario_;
    std::vector<InputError> found_;
};

/// The faults between keys whose values are each in range, such as a minimum above its maximum.
std::vector<InputError> conflictsIn(const Scenario& scenario);

/// Throws the first conflict.
void validate(const Scenario& scenario);

}  // namespace capp
