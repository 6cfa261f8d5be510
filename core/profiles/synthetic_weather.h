#pragma once

#include <cstdint>
#include <string>

#include "core/profiles/weather.h"

namespace capp {

Position climatePosition(const std::string& climate);

/// A typical year of hours with the climate's statistics (datasets/figures.toml). Each month has the climate's mean
/// wind and sun; the seed decides when the calm and the cloudy spells fall. South of the equator the seasons turn
/// round.
Weather syntheticWeather(const std::string& climate, const Position& position, std::uint64_t seed);

}  // namespace capp
