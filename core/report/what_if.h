#pragma once

#include <vector>

#include "core/scenario/scenario.h"

namespace capp {

/// The sliders of a presentation: sizes of devices that the scenario has, and then prices that it pays. Each has a
/// `sliderMax`.
std::vector<Parameter> whatIfInputsOf(const Scenario& scenario);

}  // namespace capp
