#pragma once

#include <string>
#include <vector>

#include "core/series/series.h"

namespace capp {

/// Each value comes from the same time of the nearest period, a day or a week, that has one.
void fillFromNearestDay(Series& series, Gap gap, Seconds period);

/// By the rule "zero", "line" or "nearest-day". What a period cannot fill, a day does, and the rest a line.
void fillLongGaps(Series& series, const std::vector<Gap>& gaps, const std::string& rule, Seconds period);

}  // namespace capp
