#pragma once

#include <string>

#include "core/solver/linear_model.h"

namespace capp {

/// The model in free MPS form, with its names and its fixed cost, for other solvers.
std::string toMps(const LinearModel& model);

}  // namespace capp
