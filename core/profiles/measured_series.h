#pragma once

#include <string>
#include <vector>

#include "core/readers/dataset.h"
#include "core/series/placement.h"

namespace capp {

/// A column as the quantity, fit for use: short gaps are filled and impossible values dealt with. What was done, and
/// what looks implausible, is added to the warnings. Throws InputError.
Series usableSeries(const Dataset& data, const DataColumn& column, Quantity quantity, const std::string& unit,
                    std::vector<std::string>& warnings);

/// The series on the axis, of which the first `neededSteps` must be known; the rest is cut where the series ends.
/// Throws InputError, with the dates, for a series that is too short or has a gap there.
std::vector<double> placeOnRun(const Series& series, Alignment alignment, const TimeAxis& axis, size_t neededSteps,
                               std::string_view fileName);

}  // namespace capp
