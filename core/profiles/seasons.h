#pragma once

#include <span>
#include <vector>

#include "core/series/clock.h"

namespace capp {

/// A value for each day of the year that runs smoothly through the months and keeps each month's mean.
std::vector<double> smoothDaily(std::span<const double> monthlyMeans, int year);

/// Monthly figures of the northern hemisphere as they fall in the southern one.
std::vector<double> halfAYearOn(std::vector<double> monthly);
/// The same for monthly totals, which also follow the months' lengths.
std::vector<double> totalsHalfAYearOn(std::vector<double> monthly);

/// The month, from 0, of each day of the year.
std::vector<size_t> monthsOfDays(int year);

/// Scales the values, a whole number of them a day, so that each month has the given mean.
void scaleToMonthlyMeans(std::vector<double>& values, std::span<const double> monthlyMeans, int year);

}  // namespace capp
