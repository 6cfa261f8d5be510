#pragma once

#include <span>

#include "core/common/column.h"

namespace capp {

/// What happened in one step. Powers are its means, and levels are at its end.
struct StepRecord {
    double loadKw = 0;
    double pvKw = 0;
    double windKw = 0;
    double forecastErrorKw = 0;
    double importPrice = 0;
    double exportPrice = 0;
    double electrolyzerOn = 0;
    double electrolyzerKw = 0;
    double fuelCellKw = 0;
    double batteryKw = 0;
    double gridKw = 0;
    double curtailedKw = 0;
    double unservedKw = 0;
    double carsParked = 0;
    double carsGenerating = 0;
    double tankKg = 0;
    double fleetKg = 0;
    double batteryKwh = 0;
    double refillKg = 0;
    double deliveredKg = 0;
    double tripKg = 0;
    double roadKg = 0;
    double costEur = 0;
    double madeKg = 0;
    double burntKg = 0;
    double carStarts = 0;
    double electrolyzerEur = 0;
    double fuelCellEur = 0;
    double batteryEur = 0;
    double hydrogenEur = 0;
    double penaltyEur = 0;
    double fallback = 0;
    double atLimit = 0;
    double gridUp = 0;

    double residualKw() const { return loadKw - pvKw - windKw; }
    double renewableKw() const { return pvKw + windKw; }
    bool operator==(const StepRecord&) const = default;

    /// The columns of steps.csv and of a project's results, in order.
    static std::span<const Column<StepRecord>> columns();
};

}  // namespace capp
