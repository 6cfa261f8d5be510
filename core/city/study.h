#pragma once

#include "core/results/study.h"

namespace capp {

Study cityStudy();

}  // namespace capp
