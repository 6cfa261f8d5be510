#pragma once

#include "core/results/system_kind.h"

namespace capp {

std::vector<View> cityViews();
Diagram cityDiagram(const Scenario& scenario, const Result* result, size_t step);

}  // namespace capp
