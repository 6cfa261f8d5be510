#pragma once

#include "core/results/system_kind.h"

namespace capp {

/// The charts of what control has learned.
std::vector<View> valueViews();

}  // namespace capp
