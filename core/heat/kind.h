#pragma once

#include "core/results/system_kind.h"

namespace capp {

SystemKind heatKind();
Figures heatFigures(const Result& result);

}  // namespace capp
