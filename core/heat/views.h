#pragma once

#include "core/results/study.h"

namespace capp {

std::vector<View> heatViews();
std::vector<Page> heatPages();
Diagram heatDiagram(const Scenario& scenario, const Result* result, size_t step);

}  // namespace capp
