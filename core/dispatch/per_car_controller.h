#pragma once
// The path that programs were released with.

#include "core/dispatch/exact_controller.h"

namespace capp {

using PerCarController = internal::ExactController;

}  // namespace capp
