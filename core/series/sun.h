#pragma once

#include "core/series/clock.h"

namespace capp {

struct Position {
    double latitude = 0;
    double longitude = 0;
};

/// The sun as seen from a place: a unit vector towards it, and its irradiance above the atmosphere.
struct Sun {
    double east = 0;
    double north = 0;
    double up = 0;  ///< the cosine of the zenith angle
    double normalWPerM2 = 0;
};

/// By the Astronomical Almanac's low-precision formulas, good to about 0.01°.
Sun sunAt(const Position& position, Instant instant);

/// The sun at the middle of the part of an interval in which it is up.
struct SunInInterval {
    Sun sun;
    double shareUp = 0;

    /// The interval's mean on a level surface above the atmosphere.
    double horizontalWPerM2() const { return shareUp * sun.up * sun.normalWPerM2; }
};

SunInInterval sunDuring(const Position& position, Instant from, Instant to);

}  // namespace capp
