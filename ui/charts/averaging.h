#pragma once

#include "core/results/chart.h"

namespace capp {

/// A chart of time over so long a span that its steps would merge, with daily or weekly means in their place and a band
/// for the extremes. Its title says so. Any other chart comes back as it is.
Chart averaged(Chart chart);

}  // namespace capp
