#pragma once

#include "core/results/study.h"

namespace capp {

std::vector<Page> neighbourhoodPages();

}  // namespace capp
