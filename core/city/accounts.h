#pragma once

#include <string>
#include <vector>

#include "core/city/record.h"
#include "core/economics/equipment.h"
#include "core/results/figures.h"

namespace capp {

/// Each column's sum over the steps, which are hours: kW become kWh.
CityStep totalOf(std::span<const CityStep> steps);

/// One of the paper's eight, with its costs for a year.
struct Subsystem {
    std::string key;
    std::string name;
    std::vector<Equipment> equipment;
    double runningEur = 0;

    double capitalEur() const;
    double upkeepEur() const;
    double totalEur() const { return capitalEur() + upkeepEur(); }
};

std::vector<Subsystem> subsystemsOf(const Result& result);
Figures cityFigures(const Result& result);

}  // namespace capp
