#include "core/profiles/synthetic_demand.h"

#include <array>

#include <fmt/format.h>

#include "core/common/datasets.h"
#include "core/common/numerics.h"
#include "core/profiles/correlated_noise.h"
#include "core/profiles/seasons.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

/// How much one day differs from the mean of its kind, which is our assumption.
constexpr double dayToDaySd = 0.025;
constexpr double dayToDayAutocorrelation = 0.6;

struct DayShapes {
    std::vector<double> winter;
    std::vector<double> summer;

    explicit DayShapes(std::string_view type)
        : winter(figureList(fmt::format("households.winter_{}", type))),
          summer(figureList(fmt::format("households.summer_{}", type))) {}
};

/// The hours of one calendar year, which add up to 1.
std::vector<double> yearShares(int year, const Zone& zone, std::uint64_t seed, bool isSouth) {
    const std::array shapes{DayShapes("weekday"), DayShapes("saturday"), DayShapes("sunday")};
    const std::vector<double> inNorth = figureList("households.month_percent");
    const std::vector<double> percent = isSouth ? totalsHalfAYearOn(inNorth) : inNorth;
    const std::vector<size_t> months = monthsOfDays(year);
    std::array<double, 12> monthLevel{};  // over the yearly mean
    for (size_t month = 0; month < 12; ++month) {
        monthLevel[month] = percent[month] / 100 * 365 / static_cast<double>(std::ranges::count(months, month));
    }
    const std::vector<double> level = smoothDaily(monthLevel, year);
    const std::vector<double> noise =
        correlatedNoise(Random(seed, Stream::Demand, year), months.size(), dayToDayAutocorrelation);
    const double winterLevel = mean(shapes[0].winter);
    const double summerLevel = mean(shapes[0].summer);

    std::vector<double> shares;
    std::vector<size_t> monthOfHour;
    std::array<double, 12> totals{};
    const Instant end = zone.instantOf(newYear(year + 1));
    for (Instant now = zone.instantOf(newYear(year)); now < end; now += chrono::hours(1)) {
        const ClockTime time = zone.clockAt(now);
        const auto day = static_cast<size_t>((dayOf(time) - newYear(year)).count());
        const chrono::weekday weekday(dayOf(time));
        const DayShapes& shape = shapes[weekday == chrono::Saturday ? 1 : weekday == chrono::Sunday ? 2 : 0];
        const auto hour = static_cast<size_t>(hourOf(time));
        const double winter = std::clamp((level[day] - summerLevel) / (winterLevel - summerLevel), 0.0, 1.0);
        shares.push_back(std::lerp(shape.summer[hour], shape.winter[hour], winter) * level[day] /
                         std::lerp(summerLevel, winterLevel, winter) * (1 + dayToDaySd * noise[day]));
        monthOfHour.push_back(months[day]);
        totals[months[day]] += shares.back();
    }
    for (size_t i = 0; i < shares.size(); ++i) {
        shares[i] *= percent[monthOfHour[i]] / sum(percent) / totals[monthOfHour[i]];
    }
    return shares;
}

}  // namespace

Series syntheticDemand(const TimeAxis& axis, double annualKwh, std::uint64_t seed, bool isSouth) {
    const int firstYear = yearOf(axis.clockAt(0));
    Series demand{axis.zone.instantOf(newYear(firstYear)), chrono::hours(1), {}};
    for (int year = firstYear; demand.end() < axis.end(); ++year) {
        for (const double share : yearShares(year, axis.zone, seed, isSouth)) {
            demand.values.push_back(annualKwh * share);
        }
    }
    return demand;
}

}  // namespace capp
