#pragma once

#include "core/profiles/weather.h"
#include "core/readers/dataset.h"

namespace capp {

/// The irradiance, temperature and wind that a file holds, fit for use. Throws InputError.
Weather weatherIn(const Dataset& data, const ReadOptions& options, Position position,
                  std::vector<std::string>& warnings);

/// Warns if the weather's position is a guess, or disagrees with its sun or with the run's clock.
void checkPlace(const Weather& weather, const Dataset& data, bool isPlacedByUser, const TimeAxis& run,
                std::vector<std::string>& warnings);

}  // namespace capp
