#pragma once

#include "core/results/figures.h"

namespace capp {

/// The least that any controller could cost, under the summary's keys. Throws InputError or Cancelled.
Figures boundFigures(const Scenario& scenario, const StopFlag* stop = nullptr);

}  // namespace capp
