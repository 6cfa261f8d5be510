#pragma once

#include <optional>

#include "core/readers/layout.h"
#include "core/series/series.h"

namespace capp {

/// Each on its own stamps, in W/m², °C and m/s. A measured file may lack any of them.
struct Weather {
    Position position;
    std::optional<Series> ghi;
    std::optional<Series> dni;
    std::optional<Series> dhi;
    std::optional<Series> temperature;
    std::optional<Series> windSpeed;

    bool hasIrradiance() const { return ghi || (dni && dhi); }
};

}  // namespace capp
