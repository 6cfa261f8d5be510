#include "core/profiles/synthetic_weather.h"

#include <array>
#include <cmath>
#include <tuple>

#include <fmt/format.h>

#include "core/common/datasets.h"
#include "core/common/numerics.h"
#include "core/profiles/correlated_noise.h"
#include "core/profiles/seasons.h"
#include "core/series/sun.h"

namespace capp {
namespace {

constexpr int year = nominalYear(false);
constexpr size_t days = 365;
constexpr size_t hours = 24 * days;

struct Climate {
    std::string name;
    Position position;
    std::uint64_t seed;

    double number(std::string_view key) const { return figure(fmt::format("climate.{}.{}", name, key)); }
    std::vector<double> list(std::string_view key) const { return figureList(fmt::format("climate.{}.{}", name, key)); }

    bool isSouth() const { return position.latitude < 0; }
    std::vector<double> monthly(std::string_view key) const { return isSouth() ? halfAYearOn(list(key)) : list(key); }

    /// +1 at the peak hour of the place's standard time, −1 twelve hours later.
    double dailyWave(size_t hour, double peakHour) const {
        const double local = static_cast<double>(hour % 24) + 0.5 + std::ceil(position.longitude / 15);
        return std::cos((local - peakHour) * 15 * radiansPerDegree);
    }
};

Series yearOfHours(std::vector<double> values) {
    return {Zone().instantOf(newYear(year)), std::chrono::hours(1), std::move(values), true};
}

/// A Weibull distribution's mean square over its squared mean.
double weibullSpread(double shape) {
    return std::tgamma(1 + 2 / shape) / std::pow(std::tgamma(1 + 1 / shape), 2);
}

/// Correlated normal noise, mapped to a Weibull distribution. The seasons add about as much slow variation as fixing
/// each month's mean takes away, so the noise is given the statistics of the whole record.
std::vector<double> wind(const Climate& climate) {
    constexpr std::array lags{1.0, 6.0, 24.0};
    const std::vector<double> monthly = climate.monthly("wind_m_per_s");
    const std::vector<double> normal = smoothDaily(monthly, year);
    const std::vector<double> amplitudes = climate.list("wind_daily_amplitude_summer_winter");
    const double peakHour = climate.number("wind_peak_hour");
    // The record's spread and autocorrelation include those of the daily wave, which is added below.
    const double spread = weibullSpread(climate.number("wind_weibull_k"));
    const double wave =
        (amplitudes[0] * amplitudes[0] + amplitudes[1] * amplitudes[1]) / 4 / std::pow(mean(monthly), 2);
    const double waveShare = wave / (spread - 1);
    const double shape = solveRising([](double k) { return -weibullSpread(k); }, -spread / (1 + wave), 1, 10, 30);
    const double weibullMean = std::tgamma(1 + 1 / shape);
    std::vector<double> persistence = climate.list("wind_autocorrelation_1_6_24_h");
    for (size_t i = 0; i < lags.size(); ++i) {
        persistence[i] = (persistence[i] - waveShare * std::cos(lags[i] * 15 * radiansPerDegree)) / (1 - waveShare);
    }
    std::vector<double> speeds = correlatedNoise(Random(climate.seed, Stream::Wind), hours, lags, persistence);
    for (size_t hour = 0; hour < hours; ++hour) {
        // Summer's figure holds for May to August, and winter's for November to February.
        const double season = (climate.isSouth() ? -1 : 1) *
                              std::cos((static_cast<double>(hour) / 24 - 182) / days * 360 * radiansPerDegree);
        const double amplitude = std::lerp(amplitudes[1], amplitudes[0], std::clamp(0.5 + 0.7 * season, 0.0, 1.0));
        const double weibull = std::pow(-std::log(normalCdf(-speeds[hour])), 1 / shape);
        speeds[hour] = weibull / weibullMean * (normal[hour / 24] + amplitude * climate.dailyWave(hour, peakHour));
    }
    scaleToMonthlyMeans(speeds, monthly, year);
    return speeds;
}

std::vector<double> temperature(const Climate& climate) {
    const std::vector<double> normal = smoothDaily(climate.monthly("air_c"), year);
    const std::vector<double> swing = smoothDaily(climate.monthly("daily_swing_k"), year);
    const std::vector<double> noise =
        correlatedNoise(Random(climate.seed, Stream::Temperature), days, climate.number("air_anomaly_autocorrelation"));
    const double centre = mean(noise);
    const double scale = climate.number("air_anomaly_sd_k") / standardDeviation(noise);
    const double warmestHour = climate.number("warmest_hour");
    std::vector<double> air(hours);
    for (size_t hour = 0; hour < hours; ++hour) {
        // One day's anomaly gives way to the next over the six hours round midnight.
        const size_t day = (hour + hours - 3) / 24 % days;
        const double next = std::max(static_cast<double>((hour + 21) % 24) - 17.5, 0.0) / 6;
        const double anomaly = scale * (std::lerp(noise[day], noise[(day + 1) % days], next) - centre);
        air[hour] = normal[hour / 24] + anomaly + swing[hour / 24] / 2 * climate.dailyWave(hour, warmestHour);
    }
    return air;
}

/// Each day lets through a share of the clear sky's sun, a logistic function of correlated noise. The function's
/// level is solved for each month's total, and its spread for the climate's day-to-day variation.
class SunYear {
public:
    explicit SunYear(const Climate& climate)
        : months_(monthsOfDays(year)),
          monthlyKwh_(climate.isSouth() ? totalsHalfAYearOn(climate.list("sun_kwh_per_m2"))
                                        : climate.list("sun_kwh_per_m2")),
          clearSky_(hours),
          clearDay_(days, 0.0),
          // The figure is for days relative to their 31-day mean, which removes a little of the persistence.
          cloud_(correlatedNoise(Random(climate.seed, Stream::Cloud), days,
                                 climate.number("sun_ratio_autocorrelation") + 2.0 / 31)) {
        const Series stamps = yearOfHours({});
        for (size_t hour = 0; hour < hours; ++hour) {
            const SunInInterval during = sunDuring(climate.position, stamps.at(hour), stamps.at(hour + 1));
            if (during.shareUp > 0) {  // the clear sky of Haurwitz (1945)
                clearSky_[hour] = during.shareUp * 1098 * during.sun.up * std::exp(-0.057 / during.sun.up);
            }
            clearDay_[hour / 24] += clearSky_[hour];
        }
        const double spread = solveRising([&](double s) { return dayToDayVariation(dailyWh(s)); },
                                          climate.number("sun_ratio_sd"), 0.1, 4, 10);
        dailyWh_ = dailyWh(spread);
        passing_ = correlatedNoise(Random(climate.seed, Stream::Cloud, 1), hours, 0.6);
    }

    /// Passing clouds vary the hours most on days that are half clear, and leave each day's total as it is.
    std::vector<double> hourly() const {
        std::vector<double> ghi(hours, 0.0);
        for (size_t day = 0; day < days; ++day) {
            const double share = clearDay_[day] > 0 ? dailyWh_[day] / clearDay_[day] : 0;
            const auto ofDay = std::span(ghi).subspan(24 * day, 24);
            for (size_t h = 0; h < 24; ++h) {
                const double varied = share * (1 + 0.6 * (1 - share) * passing_[24 * day + h]);
                ofDay[h] = clearSky_[24 * day + h] * std::clamp(varied, darkest / 2, 1.0);
            }
            const double total = sum(ofDay);
            for (double& value : ofDay) {
                value *= total > 0 ? dailyWh_[day] / total : 0;
            }
        }
        return ghi;
    }

private:
    static constexpr double darkest = 0.1;

    std::vector<double> dailyWh(double spread) const {
        std::vector<double> wh(days);
        for (size_t first = 0, end = 0; first < days; first = end) {
            while (end < days && months_[end] == months_[first]) {
                ++end;
            }
            const auto totalAt = [&](double level) {
                for (size_t day = first; day < end; ++day) {
                    wh[day] =
                        clearDay_[day] * std::lerp(darkest, 1.0, 1 / (1 + std::exp(-level - spread * cloud_[day])));
                }
                return sum(std::span(wh).subspan(first, end - first));
            };
            totalAt(solveRising(totalAt, 1000 * monthlyKwh_[months_[first]], -10, 10, 20));
        }
        return wh;
    }

    static double dayToDayVariation(const std::vector<double>& wh) {
        std::vector<double> ratios;
        for (size_t day = 15; day + 15 < days; ++day) {
            if (const double usual = mean(std::span(wh).subspan(day - 15, 31)); usual > 0) {
                ratios.push_back(wh[day] / usual);
            }
        }
        return standardDeviation(ratios);
    }

    std::vector<size_t> months_;
    std::vector<double> monthlyKwh_;
    std::vector<double> clearSky_;
    std::vector<double> clearDay_;
    std::vector<double> cloud_;
    std::vector<double> dailyWh_;
    std::vector<double> passing_;
};

}  // namespace

Position climatePosition(const std::string& climate) {
    const Climate figures{climate, {}, 0};
    return {figures.number("latitude"), figures.number("longitude")};
}

Weather syntheticWeather(const std::string& climate, const Position& position, std::uint64_t seed) {
    // A run asks for the same year again for each baseline and each group of heated homes.
    thread_local std::tuple<std::string, double, double, std::uint64_t> madeFor;
    thread_local Weather weather;
    if (const std::tuple wanted(climate, position.latitude, position.longitude, seed); wanted != madeFor) {
        const Climate figures{climate, position, seed};
        weather.position = position;
        weather.ghi = yearOfHours(SunYear(figures).hourly());
        weather.temperature = yearOfHours(temperature(figures));
        weather.windSpeed = yearOfHours(wind(figures));
        madeFor = wanted;
    }
    return weather;
}

}  // namespace capp
