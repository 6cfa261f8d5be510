#pragma once

#include "core/results/chart.h"

namespace capp {

/// Whether it has no values, or only zeros.
bool isBlank(const Plot& plot);

}  // namespace capp
