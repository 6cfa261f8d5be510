#pragma once
// The path that programs were released with.

#include "core/city/kind.h"
#include "core/results/study.h"

namespace capp {
inline Study cityStudy() {
    return cityKind();
}
}  // namespace capp
