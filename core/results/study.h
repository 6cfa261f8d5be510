#pragma once
// The path that programs were released with.

#include "core/results/system_kind.h"

namespace capp {
using Study = SystemKind;
}  // namespace capp
