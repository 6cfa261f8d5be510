#pragma once

#include <array>
#include <optional>

#include "core/common/errors.h"
#include "core/site/inputs.h"
#include "core/site/neighbourhood.h"

namespace capp {

/// A size that the year's LP may choose.
struct FreeSize {
    double least = 0;
    double most = 0;
    double eurPerUnit = 0;  ///< over the run
};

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

/// One LP over the whole run, with perfect foresight. It drops all that is whole (switching, least powers, single cars'
/// tanks) and the ramps, so no controller can cost less, once stock that it used up is paid for (stockEur).
/// With `merged` above 1, that many steps count as one: quicker, but then no longer a bound. Throws Cancelled.
YearPlan planYear(const Neighbourhood& site, const Inputs& inputs, const StopFlag* stop = nullptr,
                  const FreeSizes& free = {}, size_t merged = 1);

}  // namespace capp
