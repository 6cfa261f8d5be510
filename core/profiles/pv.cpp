#include "core/profiles/pv.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/common/numerics.h"
#include "core/common/tolerance.h"
#include "core/profiles/wind.h"

namespace capp {
namespace {

constexpr double albedo = 0.2;
constexpr double powerPerKelvin = -0.004;
constexpr double lowestSun = 0.065;  // nearer the horizon than 3.7°, dividing by the sun's height magnifies noise

struct PerezBin {
    double upTo;
    std::array<double, 3> circumsolar;
    std::array<double, 3> horizon;
};

constexpr std::array<PerezBin, 8> perezBins{{
    {1.065, {-0.008, 0.588, -0.062}, {-0.060, 0.072, -0.022}},
    {1.230, {0.130, 0.683, -0.151}, {-0.019, 0.066, -0.029}},
    {1.500, {0.330, 0.487, -0.221}, {0.055, -0.064, -0.026}},
    {1.950, {0.568, 0.187, -0.295}, {0.109, -0.152, -0.014}},
    {2.800, {0.873, -0.392, -0.362}, {0.226, -0.462, 0.001}},
    {4.500, {1.132, -1.237, -0.412}, {0.288, -0.823, 0.056}},
    {6.200, {1.060, -1.600, -0.359}, {0.264, -1.127, 0.131}},
    {1e300, {0.678, -0.327, -0.250}, {0.156, -1.377, 0.251}},
}};

double skyDiffuse(const Sun& sun, const Irradiance& sky, double cosIncidence, double tilt) {
    const double skyView = (1 + std::cos(tilt)) / 2;
    if (sky.dhi < tolerance::nothing || sun.up < lowestSun) {
        return sky.dhi * skyView;
    }
    const double zenith = std::acos(std::min(sun.up, 1.0));
    const double airMass = 1 / (sun.up + 0.50572 * std::pow(96.07995 - zenith / radiansPerDegree, -1.6364));
    const double brightness = sky.dhi * airMass / sun.normalWPerM2;
    const double bend = 1.041 * zenith * zenith * zenith;
    const double clearness = ((sky.dhi + sky.dni) / sky.dhi + bend) / (1 + bend);
    const PerezBin& bin =
        *std::find_if(perezBins.begin(), perezBins.end() - 1, [&](const PerezBin& b) { return clearness < b.upTo; });
    const auto factor = [&](const std::array<double, 3>& f) { return f[0] + f[1] * brightness + f[2] * zenith; };
    const double circumsolar = std::max(factor(bin.circumsolar), 0.0);
    const double beamRatio = cosIncidence / std::max(sun.up, std::cos(85 * radiansPerDegree));
    return sky.dhi *
           std::max((1 - circumsolar) * skyView + circumsolar * beamRatio + factor(bin.horizon) * std::sin(tilt), 0.0);
}

/// All three parts from those that are known; what is not is NaN.
Irradiance completed(Irradiance sky, const SunInInterval& during) {
    const double up = during.shareUp > 0 ? during.sun.up : 0;
    if (std::isnan(sky.ghi)) {
        sky.ghi = sky.dhi + sky.dni * up;
    }
    if (std::isnan(sky.dhi) && !std::isnan(sky.dni)) {
        sky.dhi = std::max(sky.ghi - sky.dni * up, 0.0);
    } else if (std::isnan(sky.dhi)) {
        sky.dhi = sky.ghi * (up < lowestSun ? 1 : diffuseFraction(sky.ghi / during.horizontalWPerM2()));
    }
    if (std::isnan(sky.dni)) {
        sky.dni = up < lowestSun ? 0 : std::clamp((sky.ghi - sky.dhi) / up, 0.0, during.sun.normalWPerM2);
        sky.dhi = sky.ghi - sky.dni * up;
    }
    return sky;
}

/// From values at an instant of each interval to those at its middle, which stand for its mean.
Series atMiddles(const Series& instants, Seconds instant) {
    const double ahead = 0.5 - inHours(instant) / inHours(instants.step);
    Series middles = instants;
    for (size_t i = 0; i < instants.values.size(); ++i) {
        const size_t other = ahead > 0 ? std::min(i + 1, instants.values.size() - 1) : std::max<size_t>(i, 1) - 1;
        if (!std::isnan(instants.values[other])) {
            middles.values[i] = std::lerp(instants.values[i], instants.values[other], std::abs(ahead));
        }
    }
    return middles;
}

}  // namespace

double diffuseFraction(double clearness) {
    const double k = clearness;
    if (k <= 0.22) {
        return 1 - 0.09 * k;
    }
    return k > 0.8 ? 0.165 : 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)));
}

PlaneIrradiance onPlane(const PvArray& array, const Sun& sun, const Irradiance& sky) {
    const double tilt = array.tiltDeg * radiansPerDegree;
    const double azimuth = array.azimuthDeg * radiansPerDegree;
    const double facing = std::sin(tilt) * (sun.east * std::sin(azimuth) + sun.north * std::cos(azimuth));
    const double cosIncidence = sun.up > 0 ? std::max(facing + sun.up * std::cos(tilt), 0.0) : 0;
    const double diffuse = skyDiffuse(sun, sky, cosIncidence, tilt) + sky.ghi * albedo * (1 - std::cos(tilt)) / 2;
    // ASHRAE's incidence angle modifier, 1 − b·(1/cos θ − 1), times cos θ.
    constexpr double b = 0.05;
    return {diffuse + sky.dni * cosIncidence, diffuse + sky.dni * std::max((1 + b) * cosIncidence - b, 0.0)};
}

double acPowerKw(const PvArray& array, const PlaneIrradiance& plane, double airC, double windMPerS) {
    // The wind at the panels is about half of that at the 10 m of a weather station.
    const double cellC = airC + plane.total / (25 + 6.84 * windMPerS / 2);
    const double dcKw = array.peakKw * plane.transmitted / 1000 * (1 + powerPerKelvin * (cellC - 25));
    return std::clamp(dcKw * (1 - array.lossFraction) * array.inverterEfficiency, 0.0, array.peakKw / array.dcAcRatio);
}

Series pvOutput(const PvArray& array, const Weather& weather) {
    constexpr double usualAirC = 15;
    constexpr double usualWindMPerS = 3;
    constexpr double openLandShear = 1.0 / 7;
    const std::optional<Series>& wind = weather.lowWindSpeed ? weather.lowWindSpeed : weather.windSpeed;
    const double toUsualHeight = shearFactor(
        usualWindHeightM, weather.lowWindSpeed ? weather.lowWindHeightM : weather.windHeightM, openLandShear);
    Series output = weather.ghi ? *weather.ghi : weather.dhi.value();
    for (size_t i = 0; i < output.values.size(); ++i) {
        const auto during = [&](const std::optional<Series>& series, double otherwise) {
            const double value = series ? series->meanOver(output.at(i), output.at(i + 1)) : missing;
            return std::isnan(value) ? otherwise : value;
        };
        const Irradiance known{during(weather.ghi, missing), during(weather.dni, missing),
                               during(weather.dhi, missing)};
        if (std::isnan(known.ghi) ? !(known.dni + known.dhi > 0) : known.ghi <= 0) {
            output.values[i] = std::isnan(known.ghi) ? known.dni + known.dhi : 0;  // dark, or not known
            continue;
        }
        const Instant from = output.at(i) + weather.sunInstant.value_or(Seconds(0));
        const SunInInterval sun = sunDuring(weather.position, from, weather.sunInstant ? from : output.at(i + 1));
        output.values[i] =
            acPowerKw(array, onPlane(array, sun.sun, completed(known, sun)), during(weather.temperature, usualAirC),
                      toUsualHeight * during(wind, usualWindMPerS / toUsualHeight));
    }
    return weather.sunInstant ? atMiddles(output, *weather.sunInstant) : output;
}

}  // namespace capp
