#include "core/profiles/measured_series.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"

namespace capp {
namespace {

constexpr std::chrono::hours longestFilledGap(3);
/// Beyond this a solver's arithmetic fails, and no neighbourhood comes near it.
constexpr double largestValue = 1e9;

std::string when(const Series& series, const Zone& zone, Instant instant) {
    return formatClock(zone.clockAt(instant), series.typical ? "%-d %b %H:%M" : "%-d %b %Y %H:%M");
}

}  // namespace

Series usableSeries(const Dataset& data, const DataColumn& column, Quantity quantity, const std::string& unit,
                    std::vector<std::string>& warnings) {
    Series series = data.convert(column, quantity, unit);
    const QuantityInfo& info = infoOf(quantity);
    const std::string place = fmt::format("{}, column {}", data.fileName, cited(column.heading));
    const auto describeFirst = [&](const auto& test) {
        const auto found = std::ranges::find_if(series.values, test);
        return fmt::format("{:g} {} on {}", *found, info.unit,
                           when(series, data.zone, series.at(static_cast<size_t>(found - series.values.begin()))));
    };
    const auto impossible = [&](double v) {
        return std::abs(v) > largestValue || (quantity == Quantity::Load && v < 0);
    };
    if (std::ranges::any_of(series.values, impossible)) {
        throw InputError(fmt::format("{}: {} cannot be right for {}", place, describeFirst(impossible),
                                     quantity == Quantity::Unknown ? "this series" : info.words));
    }
    const auto implausible = [&](double value) { return value < info.low || value > info.high; };
    const auto odd = static_cast<size_t>(std::ranges::count_if(series.values, implausible));
    if (2 * odd > series.values.size() && unit.empty()) {
        throw InputError(fmt::format("{}: most values are implausible for {} in {}, such as {}; set the series' unit",
                                     place, info.words, info.unit, describeFirst(implausible)));
    }
    if (odd > 0) {
        warnings.push_back(fmt::format("{}: {} implausible for {}, first {}.", place,
                                       odd == 1 ? "1 value is" : grouped(static_cast<double>(odd)) + " values are",
                                       info.words, describeFirst(implausible)));
    }
    // Sensors and inverters read a little below zero at night.
    const bool isSigned =
        quantity == Quantity::Price || quantity == Quantity::Temperature || quantity == Quantity::Unknown;
    if (const auto below = std::ranges::count_if(series.values, [](double v) { return v < 0; });
        below > 0 && !isSigned) {
        std::ranges::replace_if(
            series.values, [](double value) { return value < 0; }, 0.0);
        warnings.push_back(
            fmt::format("{}: {} below zero taken as zero.", place, counted(static_cast<double>(below), "value")));
    }
    if (const auto gaps = fillShortGaps(series, longestFilledGap); !gaps.empty()) {
        warnings.push_back(fmt::format("{}: filled {} of up to {} hours with a straight line, first on {}.", place,
                                       counted(static_cast<double>(gaps.size()), "gap"), longestFilledGap.count(),
                                       when(series, data.zone, series.at(gaps.front().first))));
    }
    return series;
}

std::vector<double> placeOnRun(const Series& series, Alignment alignment, const TimeAxis& axis, size_t neededSteps,
                               std::string_view fileName) {
    const Placement placement(series, axis.zone, alignment);
    std::vector<double> values = placement.resample(axis);
    const auto runTime = [&](size_t step) { return formatClock(axis.clockAt(step), "%-d %b %Y %H:%M"); };
    if (values.size() < neededSteps) {
        throw InputError(fmt::format("{}: the series runs from {} to {}, which does not cover the run from {} to {}",
                                     fileName, when(series, axis.zone, series.start),
                                     when(series, axis.zone, series.end()), runTime(0), runTime(neededSteps)));
    }
    const std::vector<Gap> unknown = gapsIn(values);
    if (!unknown.empty() && unknown.front().first < neededSteps) {
        const Instant source = placement.sourceOf(axis.at(unknown.front().first)).value();
        const std::vector<Gap> gaps = gapsIn(series.values);
        const Gap gap =
            *std::find_if(gaps.begin(), gaps.end() - 1, [&](Gap g) { return series.at(g.first + g.count) > source; });
        throw InputError(fmt::format("{}: values are missing from {} to {}, and only gaps of up to {} hours are filled",
                                     fileName, when(series, axis.zone, series.at(gap.first)),
                                     when(series, axis.zone, series.at(gap.first + gap.count)),
                                     longestFilledGap.count()));
    }
    values.resize(unknown.empty() ? values.size() : unknown.front().first);
    return values;
}

}  // namespace capp
