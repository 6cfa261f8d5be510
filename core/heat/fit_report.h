#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/heat/stack_fit.h"
#include "core/results/chart.h"

namespace capp {

/// A car's straight line through a stack's fuel curve.
struct FuelLine {
    double kgPerKwh = 0;
    double standbyKgPerH = 0;
};

/// By least squares from a tenth of the current up, on the power left after the auxiliaries. Standby fuel is never
/// negative.
FuelLine fuelLineOf(const Stack& stack, double cells, double mostA, double celsius, double auxiliaryKw);

/// Of a FitReport's charts, in their order.
inline constexpr std::array fitChartIds{"fit-temperature", "fit-polarisation", "fit-residuals", "fit-estimates"};

/// A fit as it is shown and used.
struct FitReport {
    StackFit fit;
    FuelLine car{};
    std::vector<std::string> conclusions{};
    std::vector<Chart> charts{};
    std::vector<std::string> heatSettings{};  ///< `--set` words; empty if the voltage model is not identified
    std::vector<std::string> carSettings{};
};

/// With 0 cells, they are worked back from the open-circuit voltage at 1.2 V each. Throws InputError or Cancelled.
FitReport reportOnStack(const SeriesSource& source, int cells, double auxiliaryKw, const StopFlag* stop = nullptr);

}  // namespace capp
