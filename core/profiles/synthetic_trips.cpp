#include "core/profiles/synthetic_trips.h"

#include <cmath>

#include <fmt/format.h>

#include "core/common/datasets.h"
#include "core/common/numerics.h"
#include "core/common/random.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

// Our assumptions: who leaves late comes home late, and nobody is back before the distance can be driven.
constexpr double timesCorrelation = 0.6;
constexpr double fastestKmPerH = 90;
constexpr double shortestStopHours = 0.25;

/// The mean of a log-normal distribution whose values are cut at a cap.
double cappedLogNormalMean(double mu, double sigma, double cap) {
    const double z = (std::log(cap) - mu) / sigma;
    return std::exp(mu + sigma * sigma / 2) * normalCdf(z - sigma) + cap * normalCdf(-z);
}

}  // namespace

TripGenerator::DayType::DayType(std::string_view name)
    : departureHour(figureList(fmt::format("driving.{}.departure_hour", name))),
      arrivalHour(figureList(fmt::format("driving.{}.arrival_hour", name))),
      lnKmMean(figure(fmt::format("driving.{}.ln_km_mean", name))),
      lnKmSd(figure(fmt::format("driving.{}.ln_km_sd", name))),
      shareAtHome(figure(fmt::format("driving.{}.share_at_home", name))) {}

TripGenerator::TripGenerator(Zone zone, std::uint64_t seed)
    : zone_(std::move(zone)),
      seed_(seed),
      percentiles_(figureList("driving.percentiles")),
      longestKm_(figure("driving.longest_day_km")) {}

double TripGenerator::lnScaleFor(double dailyKm) {
    if (!lnScales_.contains(dailyKm)) {
        const auto meanKm = [&](double lnScale) {
            const auto on = [&](const DayType& day) {
                return (1 - day.shareAtHome) * cappedLogNormalMean(day.lnKmMean + lnScale, day.lnKmSd, longestKm_);
            };
            return (5 * on(weekday_) + 2 * on(weekend_)) / 7;
        };
        lnScales_[dailyKm] = solveRising(meanKm, dailyKm, -20, 10, 40);
    }
    return lnScales_[dailyKm];
}

std::vector<Trip> TripGenerator::tripsOf(size_t car, double dailyKm, ClockDay first, ClockDay last) {
    std::vector<Trip> trips;
    const double lnScale = lnScaleFor(dailyKm);
    for (ClockDay day = first; day <= last && dailyKm > 0; ++day) {
        Random random(seed_, Stream::Trips, static_cast<std::int64_t>(car), day.time_since_epoch().count());
        const DayType& type = chrono::weekday(day).iso_encoding() > 5 ? weekend_ : weekday_;
        if (random.uniform() < type.shareAtHome) {
            continue;
        }
        const double km = std::min(std::exp(type.lnKmMean + lnScale + type.lnKmSd * random.normal()), longestKm_);
        const double early = random.normal();
        const double late =
            timesCorrelation * early + std::sqrt(1 - timesCorrelation * timesCorrelation) * random.normal();
        const double leaves = interpolate(percentiles_, type.departureHour, normalCdf(early));
        const double returns = std::max(interpolate(percentiles_, type.arrivalHour, normalCdf(late)),
                                        leaves + km / fastestKmPerH + shortestStopHours);
        trips.push_back({car, zone_.instantOf(day + fromHours(leaves)), zone_.instantOf(day + fromHours(returns)), km});
    }
    return trips;
}

}  // namespace capp
