#pragma once

#include "core/common/errors.h"
#include "core/site/inputs.h"

namespace capp::internal {

/// Tries the field's standard rules on the run itself, puts the cheapest choice into the inputs, and names it there.
void tuneRules(const Scenario& scenario, Inputs& inputs, const StopFlag* stop);

}  // namespace capp::internal
