#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/value.h"

namespace capp {

class Scenario;

enum class Kind {
    Number,
    Integer,
    PerCar,  ///< one number, or one for each car
    Tariff,  ///< one number, or one for each clock hour
    Flag,
    Choice,
    Text,
    Zone,
    DateTime,
    Outages,
    File,
    List,  ///< of numbers
    Timetable,
    OtherScenario
};

struct Range {
    double low = 0;
    double high = 0;
};

/// A default that is not a constant.
struct DefaultRule {
    std::string_view words{};
    Value (*value)(const Scenario&) = nullptr;  ///< without it, the key stays unset
    bool filesMayDiffer = false;                ///< a data file can lead to another value, so a form shows none
};

struct Choice {
    std::string_view value;
    std::string_view label;
};

/// A default that holds instead while another key has a certain choice.
struct OtherPreset {
    std::string_view key;
    std::string_view choice;
    Value preset;
};

/// One input. Its row in the table drives validation, TOML, the forms and the reference page.
struct Parameter {
    std::string_view key{};
    std::string_view label{};
    std::string_view unit{};
    Kind kind = Kind::Number;
    Value preset{};
    DefaultRule rule{};
    Range range{};
    std::vector<Choice> choices{};
    double sliderMax = 0;                   ///< sizes have a slider
    bool advanced = false;                  ///< rarely changed
    std::string_view page{};                ///< the form that shows it, if not that of its table
    std::string studies = "neighbourhood";  ///< those that use it, with spaces between
    std::string_view source{};              ///< of its default
    std::string_view help{};
    std::string_view replacedBy{};  ///< the series that takes its place, when that has a file
    std::vector<OtherPreset> otherPresets{};
    std::map<std::string_view, std::string_view> otherPages{};  ///< by study
    std::string_view follows{};                                 ///< the key whose value it has while it is not set
    std::string_view zeroWithout{};                             ///< its default is 0 while this key is not set
    bool onlyIfSet = false;                                     ///< a form shows it only then
    bool steers = false;                                        ///< an amount of money that is never paid
    std::string_view mainKey{};  ///< of a named instance's key: the one that its device reads in its place
    /// Keys that go before this one. An instance that sets this one does not follow its main table in those.
    std::vector<std::string_view> yieldsTo{};

    bool isUsedBy(std::string_view study) const { return studies.find(study) != std::string::npos; }
    bool isNumeric() const {
        return kind == Kind::Number || kind == Kind::Integer || kind == Kind::PerCar || kind == Kind::Tariff;
    }
    /// "grid" for "grid.connected" and "pv.west" for "pv.west.peak_kw"; empty at the top level.
    std::string_view table() const;
    /// "connected" for "grid.connected".
    std::string_view name() const;
    /// "west" for "pv.west.peak_kw"; empty unless the key is a named device's.
    std::string_view deviceName() const;
    /// The form that shows it.
    std::string_view pageId(std::string_view study) const {
        return otherPages.contains(study) ? otherPages.at(study) : page.empty() ? table() : page;
    }
    bool isOptional() const {
        return std::holds_alternative<std::monostate>(preset) && rule.value == nullptr && follows.empty();
    }
};

namespace internal {
/// The one table within a table that is no named device.
inline constexpr std::string_view plantTariff = "tariff.plant";
}  // namespace internal

/// Without the keys of named devices, which parametersOf() adds for a scenario.
std::span<const Parameter> parameters();

/// The keys that each named device has, with a star for its name: "pv.*.peak_kw".
std::span<const Parameter> namedParameters();

/// Whether "pv.west" could be the table of a named device.
bool isNamedTable(std::string_view table);

/// The keys of the named device with that table. Throws InputError for a name that it cannot have.
std::vector<const Parameter*> parametersOfNamed(std::string_view table);
/// Null for a key that is not in the table.
const Parameter* findParameter(std::string_view key);
/// Throws InputError, naming the nearest known key, for one that is not in the table.
const Parameter& parameter(std::string_view key);

/// An entry of a series' inline table, beside `file`.
struct ReadOption {
    std::string_view name;
    std::string ReadOptions::*member;
    std::vector<std::string> choices;  ///< empty for free text
    std::string_view help;
    bool isNumber = false;  ///< above zero, and kept as text like the others
};

std::span<const ReadOption> readOptions();

}  // namespace capp
