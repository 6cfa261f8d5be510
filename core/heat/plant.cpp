#include "core/heat/plant.h"

#include <algorithm>
#include <array>

#include "core/common/tolerance.h"

namespace capp {

std::span<const Column<HeatStep>> HeatStep::columns() {
    static constexpr auto all = std::to_array<Column<HeatStep>>({
        {"outdoor_c", &HeatStep::outdoorC},
        {"sun_w_per_m2", &HeatStep::sunWPerM2},
        {"price", &HeatStep::price},
        {"low_c", &HeatStep::lowC},
        {"high_c", &HeatStep::highC},
        {"room_c", &HeatStep::roomC},
        {"stack_c", &HeatStep::stackC},
        {"tank_bar", &HeatStep::tankBar},
        {"fuel_cell_a", &HeatStep::fuelCellA},
        {"fuel_cell_v", &HeatStep::fuelCellV},
        {"electrolyzer_a", &HeatStep::electrolyzerA},
        {"radiator_kw", &HeatStep::radiatorKw},
        {"fuel_cell_kw", &HeatStep::fuelCellKw},
        {"electrolyzer_kw", &HeatStep::electrolyzerKw},
        {"compressor_kw", &HeatStep::compressorKw},
        {"net_kw", &HeatStep::netKw},
        {"fuel_cell_heat_kw", &HeatStep::fuelCellHeatKw},
        {"electrolyzer_heat_kw", &HeatStep::electrolyzerHeatKw},
        {"sun_kw", &HeatStep::sunKw},
        {"loss_kw", &HeatStep::lossKw},
        {"cost_eur", &HeatStep::costEur},
        {"planned_room_c", &HeatStep::plannedRoomC},
        {"planned_net_kw", &HeatStep::plannedNetKw},
        {"fallback", &HeatStep::fallback},
    });
    return all;
}

void applyHeat(const HeatSystem& system, const HeatSetPoints& points, HeatState& state, HeatStep& step) {
    const FuelCell& cell = system.fuelCell;
    const Building& building = system.building;
    const double barPerMol = 1 / system.tank.molesPerBar();
    const double barPerUsedA = barPerMol * heatStepSeconds * molesPerSecond(cell.cells, 1);
    const double barPerMadeA = barPerMol * heatStepSeconds * molesPerSecond(system.electrolyzer.cells, 1);
    step.fuelCellA = std::min({points.fuelCellA, cell.maxA, std::max(state.fuelCellA + cell.rampA, cell.minA),
                               (state.tankBar - system.tank.minBar) / barPerUsedA});
    step.fuelCellA = step.fuelCellA < std::max(cell.minA - tolerance::nothing, tolerance::nothing) ? 0 : step.fuelCellA;
    step.electrolyzerA = std::max(
        std::min({points.electrolyzerA, system.electrolyzer.maxA, (system.tank.maxBar - state.tankBar) / barPerMadeA}),
        0.0);
    step.tankBar = state.tankBar + barPerMadeA * step.electrolyzerA - barPerUsedA * step.fuelCellA;

    // The stack nears its steady temperature exponentially, and the cooling circuit takes what would carry it past its
    // limit.
    const Stack& stack = cell.stack;
    const double madeW = stack.heatW(step.fuelCellA, state.stackC);
    const double steadyC = state.roomC + madeW * stack.resistanceKPerW;
    step.stackC = std::min(
        std::lerp(steadyC, state.stackC, std::exp(-heatStepSeconds / (stack.resistanceKPerW * stack.capacityJPerK))),
        cell.maxC);
    step.fuelCellHeatKw = (madeW - stack.capacityJPerK * (step.stackC - state.stackC) / heatStepSeconds) / 1000;
    step.fuelCellV = step.fuelCellA > 0 ? stack.volts(step.fuelCellA, state.stackC) : 0;

    step.radiatorKw = std::clamp(points.radiatorW, 0.0, building.radiatorW) / 1000;
    step.fuelCellKw = step.fuelCellV * step.fuelCellA / 1000;
    step.electrolyzerKw = system.electrolyzer.powerW(step.electrolyzerA) / 1000;
    step.electrolyzerHeatKw = system.electrolyzer.heatW(step.electrolyzerA) / 1000;
    step.compressorKw =
        compressorsW(molesPerSecond(system.electrolyzer.cells, step.electrolyzerA), state.tankBar) / 1000;
    step.netKw = step.radiatorKw + step.electrolyzerKw + step.compressorKw - step.fuelCellKw;
    step.costEur = step.price * step.netKw * heatStepSeconds / 3600;

    step.sunKw = building.windowsM2 * step.sunWPerM2 / 1000;
    step.lossKw = (state.roomC - step.outdoorC) / building.resistanceKPerW / 1000;
    step.roomC =
        state.roomC + 1000 * heatStepSeconds / building.capacityJPerK *
                          (step.radiatorKw + step.fuelCellHeatKw + step.electrolyzerHeatKw + step.sunKw - step.lossKw);
    state = {step.roomC, step.stackC, step.tankBar, step.fuelCellA};
}

}  // namespace capp
