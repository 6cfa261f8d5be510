#pragma once

#include "core/common/errors.h"
#include "core/scenario/scenario.h"
#include "core/site/inputs.h"

namespace capp {

/// A scenario's inputs, with the values that control learns from them, the peaks that it holds or the rules that it has
/// tuned, and the starting levels that go with those. Throws InputError and Cancelled.
Inputs inputsToRun(const Scenario& scenario, const StopFlag* stop);

}  // namespace capp
