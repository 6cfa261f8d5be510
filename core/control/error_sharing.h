#pragma once
// The path that programs were released with.

#include "core/site/error_sharing.h"
