#pragma once

#include "core/profiles/weather.h"
#include "core/readers/dataset.h"

namespace capp {

/// A column that a run takes from a file, and the unit that the user has set for it.
struct UsedColumn {
    const DataColumn* column = nullptr;
    Quantity quantity = Quantity::Unknown;
    std::string unit{};
};

/// One for each quantity that the file has. The wind is the one measured nearest to `windHeightM`.
std::vector<UsedColumn> weatherColumns(const Dataset& data, const ReadOptions& options, double windHeightM);

/// The irradiance, temperature and wind that a file holds, fit for use. Throws InputError.
Weather weatherIn(const Dataset& data, const ReadOptions& options, Position position,
                  std::vector<std::string>& warnings, double windHeightM = usualWindHeightM);

/// Warns if the weather's position is a guess, or disagrees with its sun or with the run's clock.
void checkPlace(const Weather& weather, const Dataset& data, bool isPlacedByUser, const TimeAxis& run,
                std::vector<std::string>& warnings);

}  // namespace capp
