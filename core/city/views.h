#pragma once

#include "core/results/study.h"

namespace capp {

std::vector<View> cityViews();
Diagram cityDiagram(const Scenario& scenario, const Result* result, size_t step);

}  // namespace capp
