#include "core/profiles/air_climate.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/common/datasets.h"
#include "core/common/limits.h"
#include "core/common/numerics.h"
#include "core/profiles/synthetic_weather.h"
#include "core/scenario/value_text.h"

namespace capp::internal {
namespace {

/// Our estimate: the cold week lies so many standard deviations of a day below the mean of the coldest month. That is
/// more than a normal distribution gives, since winters have a long cold tail.
constexpr double coldWeekDeviations = 3.5;

struct DayMeans {
    ClockDay first;
    std::vector<size_t> dayOfValue{};
    std::vector<double> celsius{};  ///< NaN for a day without a value
};

DayMeans dayMeansOf(const Series& airC, const Zone& zone) {
    DayMeans days{dayOf(zone.clockAt(airC.start))};
    std::vector<double> counts;
    for (size_t i = 0; i < airC.values.size(); ++i) {
        const auto day = static_cast<size_t>(std::max((dayOf(zone.clockAt(airC.at(i))) - days.first).count(), 0L));
        days.dayOfValue.push_back(day);
        counts.resize(std::max(counts.size(), day + 1));
        days.celsius.resize(counts.size());
        if (!std::isnan(airC.values[i])) {
            days.celsius[day] += airC.values[i];
            counts[day] += 1;
        }
    }
    std::ranges::transform(days.celsius, counts, days.celsius.begin(), ratioOf);
    return days;
}

}  // namespace

std::optional<std::string> climateNear(Position place) {
    constexpr double nearDeg = 0.5;
    for (const Choice& climate : parameter("site.climate").choices) {
        const Position known = climatePosition(std::string(climate.value));
        if (std::hypot(known.latitude - place.latitude, known.longitude - place.longitude) < nearDeg) {
            return std::string(climate.value);
        }
    }
    return std::nullopt;
}

AirClimate airClimateOf(const std::string& climate) {
    constexpr int daysAMonth = 30;
    constexpr double feltShare = 0.9;  // of a day's spread, that is left in the weighted mean of four
    const std::vector<double> months = figureList(fmt::format("climate.{}.air_c", climate));
    const double spreadK = figure(fmt::format("climate.{}.air_anomaly_sd_k", climate));
    AirClimate found{
        .daysC = {},
        .coldWeekC = std::ranges::min(months) - coldWeekDeviations * spreadK,
        .origin = fmt::format("a normal year of the {} climate", describe(parameter("site.climate"), climate))};
    for (int day = 0; day < daysAMonth; ++day) {
        const double deviations = solveRising(normalCdf, (day + 0.5) / daysAMonth, -4, 4, 20);
        std::ranges::for_each(months,
                              [&](double each) { found.daysC.push_back(each + feltShare * spreadK * deviations); });
    }
    return found;
}

AirClimate airClimateOf(const Series& airC, const Zone& zone) {
    constexpr size_t week = 7;
    const DayMeans days = dayMeansOf(airC, zone);
    const std::vector<double> months = monthlyMeans(airC);
    std::vector<double> anomalies;
    double coldestWeekC = unlimited;
    for (size_t day = 0; day < days.celsius.size(); ++day) {
        if (!std::isnan(days.celsius[day])) {
            anomalies.push_back(days.celsius[day] - months[monthOf(days.first + std::chrono::days(day))]);
        }
        if (day + week <= days.celsius.size()) {
            coldestWeekC = std::fmin(coldestWeekC, mean(std::span(days.celsius).subspan(day, week)));
        }
    }
    AirClimate found{.daysC = feltDays(airC, zone).values,
                     .coldWeekC = std::min(std::ranges::min(months) - coldWeekDeviations * standardDeviation(anomalies),
                                           coldestWeekC),
                     .origin = "the weather file's own mean year, since the place's normal year is not known"};
    std::erase_if(found.daysC, [](double each) { return std::isnan(each); });
    return found;
}

Series feltDays(const Series& airC, const Zone& zone) {
    constexpr std::array weights{1.0, 0.5, 0.25, 0.125};
    const DayMeans days = dayMeansOf(airC, zone);
    Series felt = airC;
    for (size_t i = 0; i < felt.values.size(); ++i) {
        double total = 0;
        double weight = 0;
        for (size_t back = 0; back < weights.size() && back <= days.dayOfValue[i]; ++back) {
            if (const double celsius = days.celsius[days.dayOfValue[i] - back]; !std::isnan(celsius)) {
                total += weights.at(back) * celsius;
                weight += weights.at(back);
            }
        }
        felt.values[i] = ratioOf(total, weight);
    }
    return felt;
}

Series coldSpellAir(const TimeAxis& axis, double meanC) {
    constexpr std::array aboveMeanK{2.0, 0.5, -1.0, -2.5, -1.5, 0.5, 2.0};
    constexpr int leadDays = 4;
    constexpr double leadK = 3;
    constexpr double swingK = 2.5;
    constexpr double warmestHour = 15;
    Series air{axis.start - std::chrono::days(leadDays), std::chrono::hours(1), {}};
    for (size_t hour = 0; air.end() < axis.end() + std::chrono::days(1); ++hour) {
        const double dayK = hour / 24 < leadDays ? leadK : aboveMeanK.at((hour / 24 - leadDays) % aboveMeanK.size());
        const double clockHour = hourOf(axis.zone.clockAt(air.end())) + 0.5;
        air.values.push_back(meanC + dayK + swingK * std::cos((clockHour - warmestHour) * 15 * radiansPerDegree));
    }
    return air;
}

}  // namespace capp::internal
