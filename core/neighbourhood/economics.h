#pragma once

#include <vector>

#include "core/devices/grid/grid.h"
#include "core/economics/after_tax.h"
#include "core/economics/equipment.h"
#include "core/neighbourhood/parties.h"
#include "core/neighbourhood/summary.h"
#include "core/results/system_kind.h"

namespace capp {

/// What a design costs and earns. Amounts are for a year: a run of another length is scaled to one.
struct Economics {
    std::vector<Equipment> equipment;
    double capitalEur = 0;
    double equipmentEur = 0;  ///< annuities and upkeep
    double networkEur = 0;    ///< connection and network charges
    double runningEur = 0;    ///< money paid, without the penalties, and with used-up stock bought back
    double steeringEur = 0;
    double annualEur = 0;
    double netPresentEur = 0;
    double perHouseholdEur = 0;
    double electricityEurPerKwh = 0;
    double hydrogenEurPerKg = 0;
    double referenceEur = 0;        ///< of the baseline, whose drivers buy at the pump what it does not supply
    std::vector<double> savings{};  ///< against that, by year
    double paybackYears = 0;
    double returnPercent = 0;
    double co2Kg = 0;
    double referenceCo2Kg = 0;
    double selfSufficiencyPercent = 0;
    double driverEur = 0;
    double carHours = 0;
    double carStarts = 0;
    double electrolyzerHours = 0;
    double electrolyzerStarts = 0;
    std::vector<double> costs{};  ///< by year, less the credit at the end
    double endCreditEur = 0;
    double subsidyEur = 0;       ///< on wind and sun, levelised
    double drivingEur = 0;       ///< the part of the annual cost that driving and outside demand for hydrogen bear
    std::string baselineName{};  ///< empty where the result has no baseline; what follows is then NaN
    double savingEur = 0;
    double homesSavingEur = 0;
    double drivingSavingEur = 0;
    double npvEur = 0;
    double discountedPaybackYears = 0;
    double breakEvenEurPerKg = 0;  ///< the pump price at which nothing is saved or lost, if there is one
    double referenceCapitalEur = 0;
    double referencePeakKw = 0;
    double referenceUnservedKwh = 0;
    double lostLoadEur = 0;
    // The saving's two parts. They are NaN where the run with no new equipment is not known. Payback and return are the
    // equipment's.
    double controlSavingEur = 0;
    double equipmentSavingEur = 0;
    double equipmentCapitalEur = 0;  ///< more than without it
    double equipmentNpvEur = 0;
    double firstPaybackYears = 0;
    std::vector<double> equipmentSavings{};  ///< by year
    double heatEurPerKwh = 0;
    double referenceHeatEurPerKwh = 0;
    internal::AfterTax afterTax{};  ///< of the equipment
    internal::Parties parties{};
};

/// `electrolyzerHours` are those that it runs in a year.
std::vector<Equipment> equipmentOf(const Scenario& scenario, double electrolyzerHours);
std::vector<Equipment> equipmentOf(const Scenario& scenario, const RunningHours& hours);
/// A whole result without a baseline gets one on the spot, if its data can still be read.
Economics economicsOf(const Result& result);

/// The figures of summary.json and of every table of results, in order.
Figures neighbourhoodFigures(const Result& result);
/// Of a run's yearly costs, for the price that they rise with: what the first year's amount comes to as an annuity.
double levelisingFactor(const Scenario& scenario, CostLine::Trend trend);

std::vector<View> costViews();

}  // namespace capp
