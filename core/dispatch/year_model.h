#pragma once
// The path that programs were released with.

#include "core/released/year_plan.h"
