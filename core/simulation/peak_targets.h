#pragma once

#include "core/common/errors.h"
#include "core/site/inputs.h"

namespace capp::internal {

/// Gives each month with a charge on its peak the import that would have been best in the weeks before and after it.
/// It gives none to a site without a store of electricity.
void learnPeakTargets(const Scenario& scenario, Inputs& inputs, const StopFlag* stop);

}  // namespace capp::internal
