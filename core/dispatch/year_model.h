#pragma once

#include <array>
#include <optional>

#include "core/common/errors.h"
#include "core/site/year_part.h"

namespace capp {

/// One LP over the whole run, with perfect foresight. It drops most that is whole (least powers, single cars' tanks)
/// and the ramps, so no controller can cost less, once stock that it used up is paid for. The totals have the keys of a
/// summary, and those of the free sizes. Throws Cancelled.
YearTotals solveYear(const Neighbourhood& site, const Inputs& inputs, const YearQuestion& question,
                     const StopFlag* stop = nullptr);

// The same, for the six sizes that programs were released with.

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
