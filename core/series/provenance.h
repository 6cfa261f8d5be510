#pragma once

#include <map>
#include <string>
#include <vector>

namespace capp {

/// Where an input came from, for reports.
struct Source {
    std::string input;   ///< "Weather"
    std::string origin;  ///< "knmi_330.txt: KNMI hourly data, station 330"
    bool isSyntheticWeather = false;

    bool operator==(const Source&) const = default;
};

/// What a user should know about how a run's inputs came about.
struct Provenance {
    std::vector<Source> sources;
    std::vector<std::string> warnings;
    /// The scenario's keys that the run found values for, such as the size that a file of output implies.
    std::map<std::string, double> workedOut{};

    bool operator==(const Provenance&) const = default;
};

}  // namespace capp
