#pragma once

#include "core/results/study.h"

namespace capp {

std::vector<View> neighbourhoodViews();

}  // namespace capp
