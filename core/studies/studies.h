#pragma once
// The path that programs were released with.

#include "core/results/study.h"
#include "core/systems/systems.h"

namespace capp {
inline const Study& studyOf(const Scenario& scenario) {
    return systemOf(scenario);
}
}  // namespace capp
