#include "core/readers/sun_check.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"

namespace capp {

std::optional<double> daylightLagHours(const Series& light, const Position& position) {
    // Cloudy mornings would shift the mean time of the energy, but not that of the hours with any light at all.
    const double lit = light.meanOfKnown() / 5;
    if (!(lit > 0) || light.step > std::chrono::hours(3) || light.end() - light.start < std::chrono::days(2)) {
        return std::nullopt;
    }
    const double latitude = position.latitude * radiansPerDegree;
    const auto perDay = static_cast<size_t>(std::chrono::days(1) / light.step);
    const size_t stride = std::max<size_t>(perDay / 96, 1);
    double afternoon = 0;
    double noon = 0;
    double total = 0;
    for (size_t i = 0; i < light.values.size() / perDay * perDay; i += stride) {
        if (light.values[i] > 0) {
            const Sun sun = sunAt(position, light.at(i) + light.step / 2);
            const double weight = std::min(light.values[i] / lit, 1.0);
            afternoon -= weight * sun.east;
            noon += weight * (sun.up * std::cos(latitude) - sun.north * std::sin(latitude));
            total += weight;
        }
    }
    // Under the midnight sun, light has no time of day.
    return std::hypot(afternoon, noon) > 0.2 * total
               ? std::optional(std::atan2(afternoon, noon) / radiansPerDegree / 15)
               : std::nullopt;
}

std::optional<std::string> checkAgainstSun(const Series& light, const Position& position) {
    const double lag = daylightLagHours(light, position).value_or(0);
    if (std::abs(lag) < 0.7) {
        return std::nullopt;
    }
    return fmt::format(
        "Daylight comes {} hours {} than the sun at {:.2f}° N, {:.2f}° E. Check the series' zone and stamp, and the "
        "site's position.",
        grouped(std::abs(lag), 1), lag > 0 ? "later" : "earlier", position.latitude, position.longitude);
}

}  // namespace capp
