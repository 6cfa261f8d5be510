#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/site/state.h"

namespace capp {

/// What stored energy is worth through a run, as learned from the site. It is part of the inputs, and empty where the
/// values are set by hand.
struct StorageValues {
    static constexpr size_t levels = 61;

    size_t stageSteps = 1;
    /// For the start of each stage and for the run's end, and within that for each level from empty to full.
    std::vector<double> eurPerKg{};
    std::vector<double> eurPerKwh{};  ///< for each stage

    bool exist() const { return !eurPerKwh.empty(); }
    /// `fill` is from 0 to 1.
    double hydrogenAt(size_t step, double fill) const;
    double electricityAt(size_t step) const { return eurPerKwh[std::min(step / stageSteps, eurPerKwh.size() - 1)]; }

    /// As a result keeps them.
    std::map<std::string, std::vector<double>> tables() const;
    /// Empty unless the tables are whole.
    static StorageValues of(const std::map<std::string, std::vector<double>>& tables);
};

/// The most that a kg in store counts for: just below the price at which a plan would buy hydrogen in order to keep it.
double highestHydrogenValue(const Neighbourhood& site);

/// A device's batteries, as far as the worth of their energy depends on them.
struct ElectricStore {
    double chargeKw = 0;
    double dischargeKw = 0;
    double efficiency = 1;  ///< each way
    double wearEurPerKwh = 0;
    double drawnKw = 0;  ///< on average, for driving
};

}  // namespace capp
