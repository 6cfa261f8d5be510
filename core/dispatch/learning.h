#pragma once
// The path that programs were released with.

#include "core/simulation/learning.h"
