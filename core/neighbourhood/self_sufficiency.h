#pragma once

#include "core/devices/run.h"

namespace capp {

/// The share of the demand that the site's own wind and sun meet, in per cent. Homes take them first. What stores and
/// fuel cells give counts by the share of own wind and sun in all that went into them.
double selfSufficiencyPercent(const Run& run);

}  // namespace capp
