#include "core/readers/measured_series.h"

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

/// Each value comes from the same time of the nearest day, or week, that has one; failing a week, of a day.
void fillFromNearestDay(Series& series, Gap gap, Seconds period) {
    const auto stride = static_cast<size_t>(std::max<Seconds::rep>(period / series.step, 1));
    const size_t end = std::min(gap.first + gap.count, series.values.size());
    for (size_t i = gap.first; i < end; ++i) {
        const size_t back = ((i - gap.first) / stride + 1) * stride;
        const size_t on = ((end - 1 - i) / stride + 1) * stride;
        const double before = back <= i ? series.values[i - back] : missing;
        const double after = i + on < series.values.size() ? series.values[i + on] : missing;
        if (std::isnan(series.values[i])) {
            series.values[i] = std::isnan(after) || (back <= on && !std::isnan(before)) ? before : after;
        }
    }
}

void fillLongGaps(Series& series, const std::vector<Gap>& gaps, const std::string& rule, Seconds period) {
    if (rule == "zero") {
        std::ranges::replace_if(
            series.values, [](double value) { return std::isnan(value); }, 0.0);
        return;
    }
    for (const Seconds each : {period, Seconds(std::chrono::days(1))}) {
        for (size_t i = 0; rule == "nearest-day" && i < gaps.size(); ++i) {
            fillFromNearestDay(series, gaps[i], each);
        }
    }
    fillShortGaps(series, series.end() - series.start);
}

}  // namespace

Series usableSeries(const Dataset& data, const DataColumn& column, Quantity quantity, const ReadOptions& options,
                    std::vector<std::string>& warnings) {
    Series series = data.convert(column, quantity, options.unit);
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
    if (2 * odd > series.values.size() && options.unit.empty()) {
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
    if (!data.leapDays.empty()) {
        std::ranges::for_each(data.leapDays, [&](Gap day) { fillFromNearestDay(series, day, std::chrono::days(1)); });
        warnings.push_back(
            fmt::format("{} leaves out 29 February, so the day before stands in for it.", data.fileName));
    }
    if (const auto gaps = gapsIn(series.values); !gaps.empty() && !options.gaps.empty()) {
        const size_t count = series.missingCount();
        fillLongGaps(series, gaps, options.gaps,
                     std::chrono::days(quantity == Quantity::Load || quantity == Quantity::Price ? 7 : 1));
        warnings.push_back(fmt::format("{}: filled {} by the rule \"{}\", first {}.", place,
                                       counted(static_cast<double>(count - series.missingCount()), "missing value"),
                                       options.gaps, describeGap(series, data.zone, gaps.front())));
    }
    return series;
}

std::string describeGap(const Series& series, const Zone& zone, Gap gap) {
    return fmt::format("from {} to {}", when(series, zone, series.at(gap.first)),
                       when(series, zone, series.at(gap.first + gap.count)));
}

std::vector<double> placeOnRun(const Series& series, Alignment alignment, const TimeAxis& axis, size_t neededSteps,
                               std::string_view fileName) {
    const Placement placement(series, axis.zone, alignment);
    std::vector<double> values = placement.resample(axis);
    const auto runTime = [&](size_t step) { return formatClock(axis.clockAt(step), "%-d %b %Y %H:%M"); };
    if (values.size() < neededSteps) {
        throw SeriesTooShort(
            fmt::format("{}: the series runs from {} to {}, which does not cover the run from {} to {}", fileName,
                        when(series, axis.zone, series.start), when(series, axis.zone, series.end()), runTime(0),
                        runTime(neededSteps)));
    }
    const std::vector<Gap> unknown = gapsIn(values);
    if (!unknown.empty() && unknown.front().first < neededSteps) {
        const Instant source = placement.sourceOf(axis.at(unknown.front().first)).value();
        const std::vector<Gap> gaps = gapsIn(series.values);
        const Gap gap =
            *std::find_if(gaps.begin(), gaps.end() - 1, [&](Gap g) { return series.at(g.first + g.count) > source; });
        throw InputError(
            fmt::format("{}: values are missing {}. Only gaps of up to {} hours are filled unasked: set the series' "
                        "gaps to nearest-day, line or zero",
                        fileName, describeGap(series, axis.zone, gap), longestFilledGap.count()));
    }
    values.resize(unknown.empty() ? values.size() : unknown.front().first);
    return values;
}

}  // namespace capp
