#pragma once
// The path that programs were released with.

#include "core/dispatch/controller.h"
#include "core/site/error_sharing.h"
