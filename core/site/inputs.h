#pragma once

#include <string>
#include <vector>

#include "core/fleet/fleet_schedule.h"
#include "core/series/clock.h"

namespace capp {

/// Where an input came from, for reports.
struct Source {
    std::string input;   ///< "Weather"
    std::string origin;  ///< "knmi_330.txt: KNMI hourly data, station 330"

    bool operator==(const Source&) const = default;
};

/// What a user should know about how a run's inputs came about.
struct Provenance {
    std::vector<Source> sources;
    std::vector<std::string> warnings;

    bool operator==(const Provenance&) const = default;
};

enum class GridState : char { Up, KnownDown, SuddenlyDown };

/// What happens to the neighbourhood, step by step. The series have one length: the simulated steps, and as much of
/// the last horizon as the data covers.
struct Inputs {
    TimeAxis axis;  ///< the simulated steps
    std::vector<double> loadKw;
    std::vector<double> pvKw;
    std::vector<double> windKw;
    std::vector<double> forecastErrorKw;
    std::vector<double> importPrice;
    std::vector<double> exportPrice;
    std::vector<GridState> grid;
    FleetSchedule schedule;
    Provenance provenance;

    size_t knownSteps() const { return loadKw.size(); }
};

}  // namespace capp
