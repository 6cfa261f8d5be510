#pragma once

#include <memory>

#include "core/site/plan_part.h"

namespace capp {

/// Plans every car in every step, with its own variables.
std::unique_ptr<PlanPart> perCarPlan(const Neighbourhood& site);

}  // namespace capp
