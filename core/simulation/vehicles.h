#pragma once
// The path that programs were released with.

#include "core/fleet/vehicles.h"
#include "core/results/result.h"
