#pragma once

#include "core/results/study.h"

namespace capp {

Study neighbourhoodStudy();

}  // namespace capp
