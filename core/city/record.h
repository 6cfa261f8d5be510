#pragma once

#include <span>

#include "core/results/step_table.h"

namespace capp {

/// One hour of a city district. Powers are its means, and levels are at its end.
struct CityStep {
    double loadKw = 0;
    double homesKw = 0;
    double servicesKw = 0;
    double pvKw = 0;
    double fuelCellKw = 0;
    double electrolyzerKw = 0;  ///< the solar one
    double unservedKw = 0;
    double windKw = 0;  ///< after curtailment, all into the farm's electrolyzer
    double curtailedKw = 0;
    double solarKg = 0;
    double windKg = 0;
    double boughtKg = 0;
    double tripKg = 0;
    double othersKg = 0;
    double burntKg = 0;
    double dispensedKg = 0;
    double toCavernKg = 0;
    double fromCavernKg = 0;
    double stationKg = 0;
    double cavernKg = 0;
    double fleetKg = 0;
    double carsParked = 0;
    double carsPlugged = 0;
    double carsGenerating = 0;
    double carStarts = 0;
    double weightedCost = 0;  ///< by the weights of the paper's MPC
    double fallback = 0;
    double windSizeKw = 0;
    double stationSizeKg = 0;
    double cavernSizeKg = 0;

    double storedGainKg() const { return solarKg + windKg + boughtKg - tripKg - othersKg - burntKg; }
    static std::span<const Column<CityStep>> columns();
};

}  // namespace capp
