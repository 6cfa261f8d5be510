#include "core/profiles/measured_weather.h"

#include <cmath>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"
#include "core/readers/measured_series.h"
#include "core/readers/sun_check.h"

namespace capp {

Weather weatherIn(const Dataset& data, const ReadOptions& options, Position position,
                  std::vector<std::string>& warnings) {
    Weather weather;
    weather.position = position;
    // A column and unit that the user names stand for their own quantity, as when a file has wind at several heights.
    const DataColumn* named = options.column.empty() ? nullptr : &data.choose(Quantity::Unknown, options.column);
    const Unit* unit = findUnit(options.unit);
    for (const auto& [quantity, series] :
         {std::pair(Quantity::Ghi, &weather.ghi), std::pair(Quantity::Dni, &weather.dni),
          std::pair(Quantity::Dhi, &weather.dhi), std::pair(Quantity::Temperature, &weather.temperature),
          std::pair(Quantity::WindSpeed, &weather.windSpeed)}) {
        const bool hasUnit = unit != nullptr && unit->dimension == infoOf(quantity).dimension;
        const bool isNamed = named != nullptr &&
                             (named->quantity == quantity || (named->quantity == Quantity::Unknown && hasUnit &&
                                                              quantity != Quantity::Dni && quantity != Quantity::Dhi));
        if (const DataColumn* found = isNamed ? named : data.find(quantity)) {
            *series = usableSeries(data, *found, quantity, {.unit = hasUnit ? options.unit : "", .gaps = options.gaps},
                                   warnings);
            weather.windHeightM = quantity == Quantity::WindSpeed ? data.heightOf(*found).value_or(weather.windHeightM)
                                                                  : weather.windHeightM;
        }
    }
    if (!options.unit.empty() && unit == nullptr) {
        throw InputError(fmt::format("{} is not a known unit", cited(options.unit)));
    }
    return weather;
}

void checkPlace(const Weather& weather, const Dataset& data, bool isPlacedByUser, const TimeAxis& run,
                std::vector<std::string>& warnings) {
    if (!data.position && weather.hasIrradiance() && !isPlacedByUser) {
        warnings.push_back(fmt::format(
            "{} does not say where it was measured, so the sun is that of {:.2f}° N, {:.2f}° E. Set site.latitude and "
            "site.longitude if it is elsewhere.",
            data.fileName, weather.position.latitude, weather.position.longitude));
    }
    const DataColumn* light = data.findLight();
    const bool isChecked = data.position && data.position->longitude == weather.position.longitude;
    if (const auto warning =
            light != nullptr && !isChecked ? checkAgainstSun(light->series, weather.position) : std::nullopt) {
        warnings.push_back(fmt::format("{}: {}", data.fileName, *warning));
    }
    if (std::abs(std::remainder(
            inHours(run.zone.standardOffset(yearOf(run.clockAt(0)))) - weather.position.longitude / 15, 24)) > 3) {
        warnings.push_back(fmt::format(
            "{} is from {:.1f}° E, far from the clock of {} that demand and trips follow. Set time.zone to the site's.",
            data.fileName, weather.position.longitude, run.zone.name()));
    }
}

}  // namespace capp
