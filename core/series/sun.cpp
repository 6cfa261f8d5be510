#include "core/series/sun.h"

#include <cmath>

#include "core/common/numerics.h"

namespace capp {

Sun sunAt(const Position& position, Instant instant) {
    constexpr double solarConstant = 1361;
    constexpr double epochJ2000 = 946'728'000;
    const double days = (static_cast<double>(instant.time_since_epoch().count()) - epochJ2000) / 86'400;
    const double anomaly = (357.528 + 0.9856003 * days) * radiansPerDegree;
    const double sinAnomaly = std::sin(anomaly);
    const double cosAnomaly = std::cos(anomaly);
    const double longitude =
        (280.460 + 0.9856474 * days + 1.915 * sinAnomaly + 0.040 * sinAnomaly * cosAnomaly) * radiansPerDegree;
    const double obliquity = (23.439 - 4e-7 * days) * radiansPerDegree;
    const double sidereal = (280.46061837 + 360.98564736629 * days + position.longitude) * radiansPerDegree;
    const double latitude = position.latitude * radiansPerDegree;

    // From the ecliptic to the equator, then round the pole to the local meridian, then down to the horizon.
    const double x = std::cos(longitude);
    const double y = std::cos(obliquity) * std::sin(longitude);
    const double z = std::sin(obliquity) * std::sin(longitude);
    const double meridian = x * std::cos(sidereal) + y * std::sin(sidereal);
    const double distanceAu = 1.00014 - 0.01671 * cosAnomaly;
    return {.east = y * std::cos(sidereal) - x * std::sin(sidereal),
            .north = z * std::cos(latitude) - meridian * std::sin(latitude),
            .up = z * std::sin(latitude) + meridian * std::cos(latitude),
            .normalWPerM2 = solarConstant / (distanceAu * distanceAu)};
}

SunInInterval sunDuring(const Position& position, Instant from, Instant to) {
    const double hours = inHours(to - from);
    const Sun middle = sunAt(position, from + (to - from) / 2);
    if (std::abs(middle.up) > 0.14 * hours) {  // it climbs at most 15° an hour, so it cannot reach the horizon
        return {middle, middle.up > 0 ? 1.0 : 0.0};
    }
    const double first = sunAt(position, from).up;
    const double last = sunAt(position, to).up;
    if ((first > 0) == (last > 0)) {
        return {middle, middle.up > 0 ? 1.0 : 0.0};
    }
    const double crossing = first / (first - last);
    const Sun sun = sunAt(position, from + fromHours(hours * (first > 0 ? crossing / 2 : (1 + crossing) / 2)));
    return {sun, sun.up <= 0 ? 0 : first > 0 ? crossing : 1 - crossing};
}

}  // namespace capp
