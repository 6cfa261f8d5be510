#pragma once

#include <optional>

#include "core/series/series.h"
#include "core/series/sun.h"

namespace capp {

/// Each on its own stamps, in W/m², °C and m/s. A measured file may lack any of them.
struct Weather {
    Position position;
    std::optional<Series> ghi;
    std::optional<Series> dni;
    std::optional<Series> dhi;
    std::optional<Series> temperature;
    std::optional<Series> windSpeed;
    double windHeightM = 10;

    bool hasIrradiance() const { return ghi || (dni && dhi); }
};

}  // namespace capp
