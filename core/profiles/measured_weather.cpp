#include "core/profiles/measured_weather.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/text.h"
#include "core/readers/measured_series.h"
#include "core/readers/sun_check.h"

namespace capp {

namespace {

const DataColumn* windNearest(const Dataset& data, double heightM) {
    const DataColumn* best = nullptr;
    const auto distance = [&](const DataColumn& wind) {
        return std::abs(std::log(data.heightOf(wind).value_or(usualWindHeightM) / heightM));
    };
    for (const DataColumn& column : data.columns) {
        if (column.quantity == Quantity::WindSpeed && (best == nullptr || distance(column) < distance(*best))) {
            best = &column;
        }
    }
    return best;
}

}  // namespace

std::vector<UsedColumn> weatherColumns(const Dataset& data, const ReadOptions& options, double windHeightM) {
    // A column that the user names stands for its own quantity, or else for that of the unit.
    const DataColumn* named = options.column.empty() ? nullptr : &data.choose(Quantity::Unknown, options.column);
    std::vector<UsedColumn> used;
    for (const Quantity quantity :
         {Quantity::Ghi, Quantity::Dni, Quantity::Dhi, Quantity::Temperature, Quantity::WindSpeed}) {
        const std::string unit = unitFor(options.unit, infoOf(quantity).dimension);
        const bool isOpen = named != nullptr && named->quantity > Quantity::WindSpeed && !unit.empty() &&
                            quantity != Quantity::Dni && quantity != Quantity::Dhi;
        const DataColumn* found = isOpen || (named != nullptr && named->quantity == quantity) ? named
                                  : quantity == Quantity::WindSpeed ? windNearest(data, windHeightM)
                                                                    : data.find(quantity);
        if (found != nullptr) {
            used.push_back({found, quantity, unit});
        }
    }
    if (named != nullptr && std::ranges::count(used, named, &UsedColumn::column) == 0) {
        throw InputError(fmt::format("{}: column {} does not say which weather it holds; set the series' unit too",
                                     data.fileName, cited(named->heading)));
    }
    return used;
}

Weather weatherIn(const Dataset& data, const ReadOptions& options, Position position,
                  std::vector<std::string>& warnings, double windHeightM) {
    Weather weather;
    weather.position = position;
    weather.sunInstant = options.stamp.empty() ? data.sunInstant : std::nullopt;
    const std::map<Quantity, std::optional<Series>*> places{{Quantity::Ghi, &weather.ghi},
                                                            {Quantity::Dni, &weather.dni},
                                                            {Quantity::Dhi, &weather.dhi},
                                                            {Quantity::Temperature, &weather.temperature},
                                                            {Quantity::WindSpeed, &weather.windSpeed}};
    for (const UsedColumn& used : weatherColumns(data, options, windHeightM)) {
        const ReadOptions own{.unit = used.unit, .gaps = options.gaps};
        *places.at(used.quantity) = usableSeries(data, *used.column, used.quantity, own, warnings);
        if (used.quantity != Quantity::WindSpeed) {
            continue;
        }
        weather.windHeightM = data.heightOf(*used.column).value_or(usualWindHeightM);
        const DataColumn* low = windNearest(data, usualWindHeightM);
        if (low != nullptr && low != used.column && low->fault.empty() && low->unit != nullptr &&
            weather.hasIrradiance()) {
            weather.lowWindSpeed = data.convert(*low, Quantity::WindSpeed);
            weather.lowWindHeightM = data.heightOf(*low).value_or(usualWindHeightM);
        }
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
            "{} {:.1f}° E, far from the clock of {} that demand and trips follow. Set time.zone to the site's.",
            isChecked        ? data.fileName + " is from"
            : isPlacedByUser ? "The site is at"
                             : "The site is taken to be at",
            weather.position.longitude, run.zone.name()));
    }
}

}  // namespace capp
