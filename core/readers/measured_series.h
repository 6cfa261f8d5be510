#pragma once

#include <string>
#include <vector>

#include "core/readers/dataset.h"
#include "core/series/placement.h"

namespace capp {

/// A column as the quantity, fit for use: short gaps are filled and impossible values dealt with. What was done, and
/// what looks implausible, is added to the warnings. Throws InputError.
Series usableSeries(const Dataset& data, const DataColumn& column, Quantity quantity, const ReadOptions& options,
                    std::vector<std::string>& warnings);

/// What a meter drew from the grid, and what it fed in if that counts.
struct MeteredDemand {
    Series drawnKw;
    std::optional<Series> fedInKw{};
};

/// As usableSeries, for a demand that may be net of PV: below zero, or with a column of feed-in beside it.
MeteredDemand usableDemand(const Dataset& data, const DataColumn& column, const ReadOptions& options,
                           std::vector<std::string>& warnings);

/// "\"Use\" in kWh", with what was assumed and any rate.
std::string describeReading(const Dataset& data, const DataColumn& column, Quantity quantity, const std::string& unit);

/// "from 3 May 2023 04:00 to 5 May 2023 00:00"
std::string describeGap(const Series& series, const Zone& zone, Gap gap);

class SeriesTooShort : public InputError {
public:
    using InputError::InputError;
};

/// The series on the axis, of which the first `neededSteps` must be known; the rest is cut where the series ends.
/// Throws InputError, with the dates, for a series that is too short or has a gap there.
std::vector<double> placeOnRun(const Series& series, Alignment alignment, const TimeAxis& axis, size_t neededSteps,
                               std::string_view fileName);

}  // namespace capp
