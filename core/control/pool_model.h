#pragma once
// The path that programs were released with.

#include "core/devices/fuel_cell_cars/pool_model.h"
#include "core/dispatch/site_model.h"
