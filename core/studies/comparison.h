#pragma once
// The path that programs were released with.

#include "core/results/study.h"
#include "core/systems/comparison.h"
