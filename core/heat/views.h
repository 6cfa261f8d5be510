#pragma once

#include "core/results/system_kind.h"

namespace capp {

std::vector<View> heatViews();
std::vector<Page> heatPages();
Diagram heatDiagram(const Scenario& scenario, const Result* result, size_t step);

}  // namespace capp
