#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/parameters.h"

namespace capp {

/// The keys that a user has set. Every other key has its default, and keeps following the keys it depends on.
class Scenario {
public:
    /// Throws InputError for an unknown key, or a value of the wrong kind or out of range. std::monostate unsets.
    void set(std::string_view key, Value value);
    bool isSet(std::string_view key) const { return settings_.contains(key); }
    /// Whether its kind of system uses the key.
    bool uses(std::string_view key) const;
    /// The tables of its named devices of one kind, in order: "pv.west" for "pv". With no kind, all of them.
    std::vector<std::string> namedTables(std::string_view kind = {}) const;
    /// Whether a data file takes the input's place.
    bool isReplaced(const Parameter& spec) const { return isSet(spec.replacedBy); }
    /// std::monostate if the key is not set.
    Value setting(std::string_view key) const;
    /// The setting, or else the default. A setting that the scenario's study does not use is kept, but has no effect.
    Value value(std::string_view key) const;

    double number(std::string_view key) const;
    size_t count(std::string_view key) const { return static_cast<size_t>(number(key)); }
    std::optional<double> optionalNumber(std::string_view key) const;
    /// A list as it stands, or one number `size` times; `unset` stands in for an optional key without a value.
    std::vector<double> list(std::string_view key, size_t size, double unset = 0) const;
    bool flag(std::string_view key) const;
    std::string text(std::string_view key) const;
    /// As the enumerator that stands where the choice does in the parameter table.
    template <typename Enum>
    Enum choice(std::string_view key) const {
        return static_cast<Enum>(choiceIndex(key));
    }
    /// Empty if it is not set.
    std::vector<TimeRule> timetable(std::string_view key) const;
    std::optional<SeriesSource> series(std::string_view key) const;

    std::string name() const { return text("name"); }
    /// The simulated steps.
    TimeAxis timeAxis() const;
    /// Whether the two give the same run: only their names, and which defaults are spelt out, may differ.
    bool sameInputs(const Scenario& other) const;

    bool operator==(const Scenario&) const = default;

private:
    size_t choiceIndex(std::string_view key) const;

    std::map<std::string, Value, std::less<>> settings_;
};

/// The whole table, with the keys of the scenario's named devices.
std::vector<const Parameter*> parametersOf(const Scenario& scenario);

/// The scenario with the values that a run worked out, as far as their keys allow them.
Scenario withValues(Scenario scenario, const std::map<std::string, double>& values);

namespace internal {
/// The scenario as the instance with that table sees it: the main table has its values, and is the only one of its
/// kind.
Scenario asMain(const Scenario& scenario, std::string_view table);
}  // namespace internal

/// What stands for "€" in its labels: "€", "£", "NOK".
std::string currencySign(const Scenario& scenario);

/// The program's own words with the scenario's sign for each "€". Never for a user's text.
std::string inCurrency(std::string_view text, const Scenario& scenario);

/// The parameters of one form that the scenario's study uses, in the table's order.
std::vector<const Parameter*> parametersOn(const Scenario& scenario, std::string_view page);

}  // namespace capp
