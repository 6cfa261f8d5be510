#pragma once
// The path that programs were released with.

#include "core/devices/fuel_cell_cars/station.h"
#include "core/dispatch/controller.h"
