#pragma once

#include "core/devices/run.h"

namespace capp {

/// The share of all the site's use that its own wind and sun meet, in per cent: the buildings' demand, the electric
/// cars' charging, and hydrogen for driving and for others, by its heating value. What passes a store or the
/// electrolyzer counts by the share of own wind and sun in all that went in.
double selfSufficiencyPercent(const Run& run);

}  // namespace capp
