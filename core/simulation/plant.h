#pragma once
// The path that programs were released with.

#include "core/dispatch/plant.h"
#include "core/fleet/vehicles.h"
