#pragma once
// The path that programs were released with.

#include "core/dispatch/closed_loop.h"
#include "core/fleet/vehicles.h"
