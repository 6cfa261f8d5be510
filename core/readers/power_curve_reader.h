#pragma once

#include <vector>

#include "core/scenario/value.h"

namespace capp {

/// A turbine's output at rising wind speeds. Only its shape counts: it is scaled to the rated power.
struct PowerCurve {
    std::vector<double> speedMPerS;
    std::vector<double> power;
};

/// From the columns headed speed and power, or else the first two. Throws InputError.
PowerCurve readPowerCurve(const SeriesSource& source);

}  // namespace capp
