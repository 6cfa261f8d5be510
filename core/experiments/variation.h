#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/experiments/experiment.h"

namespace capp {

/// An input that an experiment changes: a list of values, or a range with or without a step.
struct Variation {
    const Parameter* spec = nullptr;
    std::vector<std::string> values{};  ///< as `--set` words; for a range without a step, its two ends
    std::optional<Span> range{};
    double step = 0;

    std::string key() const { return std::string(spec->key); }
    std::string setting(const std::string& value) const { return key() + "=" + value; }
    /// With its unit: "Tank: capacity (kg)".
    std::string heading() const;
    /// One of its values as people see it under that heading: a share is in per cent.
    std::string shown(const std::string& value) const;
    std::vector<std::string> shownValues() const;
};

/// From "table.key=a,b,c", "table.key=from:to" or "table.key=from:to:step". Throws InputError.
Variation parseVariation(const Scenario& base, const std::string& word);
/// Throws InputError also for a key that comes twice.
std::vector<Variation> variationsOf(const Experiment& experiment);

/// Why varying the one changes nothing, whatever values the others take, as a clause; empty if it may.
std::string whyVariedInVain(const Scenario& base, const std::vector<Variation>& all, const Variation& one);

/// A limit on a figure.
struct Requirement {
    Figure figure;
    bool atMost = true;
    double limit = 0;

    /// How far the trial is past the limit, in parts of the limit or of 1; 0 if it is met.
    double excess(const Trial& trial) const;
    /// "Unserved at most 1 kWh"
    std::string words() const;
};

/// From "unserved_kwh<=1" or "renewable_percent>=80". Throws InputError.
Requirement parseRequirement(const Scenario& base, const std::string& word);
namespace internal {
/// The experiment's own, and for a search those of its scenario. Throws InputError.
std::vector<Requirement> requirementsOf(const Experiment& experiment);
}  // namespace internal

/// A number as a `--set` word, without the noise of its arithmetic.
std::string numberWord(double value);
/// What follows the = of a setting.
std::string valueIn(const std::string& setting);

}  // namespace capp
