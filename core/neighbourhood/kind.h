#pragma once

#include "core/results/system_kind.h"

namespace capp {

SystemKind neighbourhoodKind();

}  // namespace capp
