#pragma once

#include "core/results/study.h"

namespace capp {

std::vector<View> neighbourhoodViews();

/// The views of cars that any study with a fleet has.
std::vector<View> fleetViews();

}  // namespace capp
