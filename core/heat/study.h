#pragma once
// The path that programs were released with.

#include "core/heat/kind.h"
#include "core/results/study.h"

namespace capp {
inline Study heatStudy() {
    return heatKind();
}
}  // namespace capp
