#pragma once

#include "core/series/series.h"

namespace capp {

namespace internal {
inline constexpr double heatingBelowC = 15.5;
}  // namespace internal

/// Buildings that are heated and cooled by degree days: by how far the last day's mean temperature lies from a base.
struct HeatPumps {
    double heatingKwPerK = 0;
    double coolingKwPerK = 0;
};

/// Heat for each unit of electricity: 45 % of Carnot's, from the outdoor air to water of 45 °C.
double heatPumpCop(double airC);

/// Their electricity in kW, on the stamps of the temperature.
Series heatPumpDemand(const HeatPumps& pumps, const Series& airC);

}  // namespace capp
