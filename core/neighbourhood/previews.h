#pragma once

#include "core/results/system_kind.h"

namespace capp {

std::vector<Page> neighbourhoodPages();

}  // namespace capp
