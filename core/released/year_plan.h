#pragma once
// solveYear(), for the six sizes that programs were released with.

#include <array>
#include <optional>

#include "core/dispatch/year_lp.h"

namespace capp {

/// PV and wind are multiples of the inputs' series; the others are in kW, kg and kWh.
enum class Sized : size_t { Pv, Wind, Electrolyzer, Tank, Connection, Battery };
inline constexpr size_t sizedCount = 6;
using FreeSizes = std::array<std::optional<FreeSize>, sizedCount>;

struct YearPlan {
    double costEur = 0;
    double importKwh = 0;
    double exportKwh = 0;
    double electrolyzerKwh = 0;
    double fuelCellKwh = 0;
    double unservedKwh = 0;
    double boughtKg = 0;
    std::array<double, sizedCount> sizes{};
};

YearPlan planYear(const Neighbourhood& site, const Inputs& inputs, const StopFlag* stop = nullptr,
                  const FreeSizes& free = {}, size_t merged = 1);

}  // namespace capp
