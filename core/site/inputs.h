#pragma once

#include <string>
#include <vector>

#include "core/fleet/fleet_schedule.h"
#include "core/series/clock.h"
#include "core/series/provenance.h"
#include "core/site/neighbourhood.h"
#include "core/site/records.h"
#include "core/site/tariff.h"

namespace capp {

enum class GridState : char { Up, KnownDown, SuddenlyDown };

/// What one array, one group of turbines or one consumer adds to the PV, wind or load of the inputs.
struct Contribution {
    std::string table;  ///< "pv" or "pv.west"
    std::vector<double> kw;
};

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
    std::vector<Contribution> contributions{};
    Tariff tariff{};
    Bag more{};  ///< what other devices know in advance, such as their drivers' trips

    size_t knownSteps() const { return loadKw.size(); }
    double renewableKw(size_t k) const { return pvKw[k] + windKw[k]; }
    /// With what is given of the step.
    StepRecord recordOf(size_t k) const {
        return {.loadKw = loadKw[k],
                .pvKw = pvKw[k],
                .windKw = windKw[k],
                .forecastErrorKw = forecastErrorKw[k],
                .importPrice = importPrice[k],
                .exportPrice = exportPrice[k],
                .gridUp = grid[k] == GridState::Up ? 1.0 : 0.0};
    }
};

}  // namespace capp
