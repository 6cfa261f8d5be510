#pragma once

#include "core/control/controller.h"

namespace capp {

/// A first step that needs no solver, for when a solve fails: the electrolyzer is off, the battery and then the cars
/// cover what the connection cannot, and cars are refilled for their trips. It keeps every limit.
void planSafeStep(const Neighbourhood& site, const Situation& situation, Plan& plan);

}  // namespace capp
