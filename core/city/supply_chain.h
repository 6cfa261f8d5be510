#pragma once

#include <vector>

#include "core/city/record.h"
#include "core/scenario/scenario.h"

namespace capp {

/// Hydrogen's way to the vehicles. Solar hydrogen goes to the station and wind hydrogen to the cavern, and trailers
/// carry whole loads between them as the station runs low or over.
class SupplyChain {
public:
    /// Sized on the energy balance's steps, so that nothing is curtailed and the cavern ends where it began.
    SupplyChain(const Scenario& scenario, const std::vector<CityStep>& balance, std::span<const double> windPerKw);

    /// Completes a step that has its electrolyzer power and what is dispensed. A dry cavern is made up for by buying,
    /// and a full one curtails the wind farm.
    void pass(CityStep& step, double windPerKw);

private:
    void truck(CityStep& step);

    double kgPerKwh_;
    double loadKg_;
    double stationSizeKg_ = 0;
    double windSizeKw_ = 0;
    double cavernSizeKg_ = 0;
    double stationKg_ = 0;
    double cavernKg_ = 0;
};

}  // namespace capp
