#pragma once
// The path that programs were released with.

#include "core/devices/fuel_cell_cars/crew.h"
#include "core/dispatch/controller.h"
