#include "core/profiles/heat_demand.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/common/datasets.h"
#include "core/common/numerics.h"

namespace capp::internal {
namespace {

enum : size_t { SigmoidA, SigmoidB, SigmoidC, SigmoidD, SpaceSlope, SpaceLevel, WaterSlope, WaterLevel };

std::vector<double> heatFigures(bool isFlats, const char* name) {
    return figureList(std::string(isFlats ? "heat.flats." : "heat.houses.") + name);
}

std::vector<double> dayShape(bool isFlats, const char* name) {
    std::vector<double> hours = heatFigures(isFlats, name);
    std::ranges::for_each(hours, [level = mean(hours)](double& each) { each /= level; });
    return hours;
}

}  // namespace

HeatProfile::HeatProfile(bool isFlats)
    : coefficients_(heatFigures(isFlats, "a_b_c_d_ms_bs_mw_bw")),
      spaceDays_{dayShape(isFlats, "frosty_day"), dayShape(isFlats, "cold_day"), dayShape(isFlats, "mild_day")},
      waterDay_(dayShape(isFlats, "hot_water_day")) {}

// all = A/(1 + (B/(T − 40))^C) + D + max(ms·T + bs, mw·T + bw)
double HeatProfile::spaceDay(double feltC) const {
    constexpr double poleC = 40;
    const std::vector<double>& c = coefficients_;
    const double sigmoid = feltC < poleC ? c[SigmoidA] / (1 + std::pow(c[SigmoidB] / (feltC - poleC), c[SigmoidC])) : 0;
    const double line = std::max(c[SpaceSlope] * feltC + c[SpaceLevel], c[WaterSlope] * feltC + c[WaterLevel]);
    return std::max(sigmoid + c[SigmoidD] + line - waterDay(feltC), 0.0);
}

double HeatProfile::waterDay(double feltC) const {
    constexpr double levelBelowC = 15;
    const std::vector<double>& c = coefficients_;
    return c[SigmoidD] + c[WaterSlope] * std::max(feltC, levelBelowC) + c[WaterLevel];
}

double HeatProfile::spaceHour(double feltC, size_t hour) const {
    constexpr std::array classesC{-10.0, 0.0, 10.0};
    return interpolate(classesC, std::array{spaceDays_[0][hour], spaceDays_[1][hour], spaceDays_[2][hour]}, feltC);
}

// COP = a + b·ΔT + c·ΔT², which would rise again beyond its lowest point.
double copOf(const HeatPumpKind& pump, double airC, double groundC, double waterShare) {
    constexpr double leastLiftK = 15;
    constexpr double hotWaterC = 50;
    constexpr double brineBelowGroundK = 5;
    const auto [a, b, c] = pump.usesGround ? std::array{10.29, -0.2084, 0.001322} : std::array{6.08, -0.0941, 0.000464};
    const auto copTo = [&, a = a, b = b, c = c](double sinkC) {
        const double liftK =
            std::clamp(sinkC - (pump.usesGround ? groundC - brineBelowGroundK : airC), leastLiftK, -b / c / 2);
        return std::max(pump.fieldFactor * (a + b * liftK + c * liftK * liftK), 1.0);
    };
    const double spaceCop = copTo(pump.heatsFloors ? 30 - airC / 2 : 40 - airC);
    return 1 / (waterShare / copTo(hotWaterC) + (1 - waterShare) / spaceCop);
}

}  // namespace capp::internal
