#pragma once

#include "core/results/study.h"

namespace capp {

Study heatStudy();
Figures heatFigures(const Result& result);

}  // namespace capp
