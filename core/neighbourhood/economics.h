#pragma once

#include <vector>

#include "core/economics/equipment.h"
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
    double referenceEur = 0;        ///< of a neighbourhood with only a connection, whose drivers buy at the pump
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
};

/// `electrolyzerHours` are those that it runs in a year.
std::vector<Equipment> equipmentOf(const Scenario& scenario, double electrolyzerHours);
double connectionEur(const Scenario& scenario);
Economics economicsOf(const Result& result);

/// The figures of summary.json and of every table of results, in order.
Figures neighbourhoodFigures(const Result& result);
std::vector<View> costViews();

}  // namespace capp
