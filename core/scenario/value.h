#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "core/series/clock.h"
#include "core/series/timetable.h"

namespace capp {

/// A user's file, held whole so that a scenario does not depend on where it came from.
struct DataFile {
    std::string name;  ///< without a folder
    std::string bytes;

    bool operator==(const DataFile&) const = default;
};

/// What the user says about how to read a file. An empty entry is left to the reader.
struct ReadOptions {
    std::string column{};
    std::string unit{};
    std::string zone{};
    std::string stamp{};
    std::string dates{};
    std::string decimal{};
    std::string sheet{};
    std::string gaps{};
    std::string size{};
    std::string rate{};
    std::string feedIn{};
    std::string capacityKw{};

    bool operator==(const ReadOptions&) const = default;
};

struct SeriesSource {
    std::shared_ptr<const DataFile> file;
    ReadOptions options{};

    bool operator==(const SeriesSource& other) const {
        return options == other.options && (file == other.file || *file == *other.file);
    }
};

/// A period in which the grid is down.
struct Outage {
    ClockTime start;
    double hours = 0;
    bool foreseen = false;

    bool operator==(const Outage&) const = default;
};

class Scenario;

/// A whole scenario as the value of a key.
struct OtherScenario {
    std::shared_ptr<const Scenario> scenario;

    bool operator==(const OtherScenario& other) const;
};

/// The value of a scenario key. std::monostate is "not set", as for a ramp without a limit.
using Value = std::variant<std::monostate, bool, double, std::vector<double>, std::string, ClockTime, SeriesSource,
                           std::vector<Outage>, std::vector<TimeRule>, OtherScenario>;

}  // namespace capp
