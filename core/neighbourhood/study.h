#pragma once
// The path that programs were released with.

#include "core/neighbourhood/kind.h"
#include "core/results/study.h"

namespace capp {
inline Study neighbourhoodStudy() {
    return neighbourhoodKind();
}
}  // namespace capp
