#pragma once

#include <span>

#include "core/devices/flow.h"
#include "core/devices/run.h"
#include "core/results/figures.h"
#include "core/site/records.h"

namespace capp {

/// Totals and peaks over some steps of a run.
struct Summary {
    double loadKwh = 0;
    double pvKwh = 0;
    double windKwh = 0;
    double importKwh = 0;
    double exportKwh = 0;
    double electrolyzerKwh = 0;
    double fuelCellKwh = 0;
    double batteryInKwh = 0;
    double batteryOutKwh = 0;
    double curtailedKwh = 0;
    double unservedKwh = 0;
    double renewablePercent = 0;
    double peakImportKw = 0;
    double peakResidualKw = 0;
    double madeKg = 0;
    double deliveredKg = 0;
    double roadKg = 0;
    double tripKg = 0;
    double burntKg = 0;
    double storedGainKg = 0;
    double costEur = 0;
    double importEur = 0;
    double exportEur = 0;
    double hydrogenEur = 0;
    double fuelCellEur = 0;
    double electrolyzerEur = 0;
    double batteryEur = 0;
    double penaltyEur = 0;
    double stockEur = 0;
    double settledEur = 0;
    double carStarts = 0;
    double peakCars = 0;
    double fallbackSteps = 0;
    double limitedSteps = 0;
    double paidEur = 0;  ///< settled, without the penalties
};

Summary summarise(std::span<const StepRecord> steps, double stepHours);

/// Also with what other devices add, and the price of the stock that the run used up.
Summary summarise(const Result& result);

/// Each device's, and one for the penalties on unserved load and curtailment.
std::vector<Account> accountsOf(const Run& run);

Figures figuresOf(const Summary& summary);

}  // namespace capp
