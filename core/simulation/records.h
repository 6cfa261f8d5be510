#pragma once
// The path that programs were released with.

#include "core/results/step_table.h"
#include "core/site/records.h"
