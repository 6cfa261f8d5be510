#pragma once

#include <span>

#include "core/heat/components.h"
#include "core/results/step_table.h"

namespace capp {

/// 200 seconds of the heated building. Powers are its means, and temperatures and pressure are at its end.
struct HeatStep {
    double outdoorC = 0;
    double sunWPerM2 = 0;
    double price = 0;
    double lowC = 0;
    double highC = 0;
    double roomC = 0;
    double stackC = 0;
    double tankBar = 0;
    double fuelCellA = 0;
    double fuelCellV = 0;
    double electrolyzerA = 0;
    double radiatorKw = 0;
    double fuelCellKw = 0;
    double electrolyzerKw = 0;
    double compressorKw = 0;
    double netKw = 0;
    double fuelCellHeatKw = 0;  ///< that reaches the room
    double electrolyzerHeatKw = 0;
    double sunKw = 0;
    double lossKw = 0;
    double costEur = 0;
    double plannedRoomC = 0;
    double plannedNetKw = 0;
    double fallback = 0;

    static std::span<const Column<HeatStep>> columns();
};

struct HeatState {
    double roomC = 0;
    double stackC = 0;
    double tankBar = 0;
    double fuelCellA = 0;
};

struct HeatSetPoints {
    double radiatorW = 0;
    double fuelCellA = 0;
    double electrolyzerA = 0;
};

/// Applies set-points to the nonlinear equipment for one step, which must have its weather and price. Each device stops
/// at its limit: the current at its ramp, and both stacks at the tank's pressures.
void applyHeat(const HeatSystem& system, const HeatSetPoints& points, HeatState& state, HeatStep& step);

}  // namespace capp
