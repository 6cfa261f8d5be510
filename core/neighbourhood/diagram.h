#pragma once

#include "core/results/diagram.h"

namespace capp {

Diagram neighbourhoodDiagram(const Scenario& scenario, const Result* result, size_t step);

}  // namespace capp
