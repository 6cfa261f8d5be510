#pragma once

#include <optional>

#include "core/series/series.h"
#include "core/series/sun.h"

namespace capp {

/// That of a weather station.
inline constexpr double usualWindHeightM = 10;

/// Each on its own stamps, in W/m², °C and m/s. A measured file may lack any of them.
struct Weather {
    Position position;
    std::optional<Series> ghi;
    std::optional<Series> dni;
    std::optional<Series> dhi;
    std::optional<Series> temperature;
    std::optional<Series> windSpeed;
    double windHeightM = usualWindHeightM;
    /// After its interval's start, if irradiance is for an instant and is no mean.
    std::optional<Seconds> sunInstant{};
    /// Nearer the ground than `windSpeed`, if the file has that too.
    std::optional<Series> lowWindSpeed{};
    double lowWindHeightM = usualWindHeightM;

    bool hasIrradiance() const { return ghi || (dni && dhi); }
};

}  // namespace capp
