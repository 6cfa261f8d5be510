#pragma once
// The path that programs were released with.

#include "core/devices/grid/grid_model.h"
#include "core/dispatch/site_model.h"
#include "core/site/switching.h"
