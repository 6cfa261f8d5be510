#include "core/readers/sun_clock.h"

#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/sun_check.h"

namespace capp {
namespace {

/// The stamps were on a clock that is so far ahead of the one that they were read on.
void moveClock(Dataset& data, Seconds ahead) {
    data.zone = Zone(data.zone.offsetAt(data.columns.front().series.start) + ahead);
    for (DataColumn& column : data.columns) {
        column.series.start -= ahead;
    }
}

void findStandardTime(Dataset& data, const Series& light) {
    const double was = inHours(data.zone.offsetAt(light.start));
    const auto lag = daylightLagHours(light, *data.position);
    const double exact = std::remainder(was + lag.value_or(data.position->longitude / 15 - was), 24);
    const double hours = std::abs(exact - std::round(exact)) < 0.36 ? std::round(exact) : std::round(2 * exact) / 2;
    moveClock(data, fromHours(hours - was));
    data.notes.push_back(
        fmt::format("The file names no clock, and its {} gives {}.", lag ? "daylight" : "longitude", data.zone.name()));
}

/// The mean square by which GHI = DHI + DNI·cos z fails, with the sun so long after each interval's start.
double closureError(const Series& ghi, const Series& dni, const Series& dhi, const Position& position,
                    Seconds instant) {
    constexpr size_t enough = 1000;
    const size_t stride = 24 * (ghi.values.size() / enough / 24) + (ghi.values.size() > enough ? 7 : 1);
    double squares = 0;
    double count = 0;
    for (size_t i = 0; i < ghi.values.size(); i += stride) {
        if (dni.values[i] > 0 && ghi.values[i] >= 0 && dhi.values[i] >= 0) {
            squares += std::pow(
                ghi.values[i] - dhi.values[i] - dni.values[i] * std::max(sunAt(position, ghi.at(i) + instant).up, 0.0),
                2);
            count += 1;
        }
    }
    constexpr double fewestSunnyRows = 10;
    return count < fewestSunnyRows ? missing : squares / count;
}

void findInstant(Dataset& data, bool mayMove) {
    const DataColumn* ghi = data.find(Quantity::Ghi);
    const DataColumn* dni = data.find(Quantity::Dni);
    const DataColumn* dhi = data.find(Quantity::Dhi);
    if (ghi == nullptr || dni == nullptr || dhi == nullptr || ghi->series.step != std::chrono::hours(1)) {
        return;
    }
    const auto errorAt = [&](Seconds instant) {
        return closureError(ghi->series, dni->series, dhi->series, *data.position, instant);
    };
    const Seconds stated = data.sunInstant.value_or(std::chrono::minutes(30));
    Seconds best = stated;
    double least = errorAt(stated);
    const double asStated = least;
    for (const std::chrono::minutes stride : {std::chrono::minutes(10), std::chrono::minutes(1)}) {
        const Seconds centre = best;
        for (int i = -9; i <= 9; ++i) {
            if (const double error = errorAt(centre + i * stride); error < least) {
                least = error;
                best = centre + i * stride;
            }
        }
    }
    // Means of hours never close exactly, so only a far better fit overrules the file, and for those only a far one.
    constexpr double decisive = 9;
    if (!(decisive * least < asStated) ||
        (!data.sunInstant && std::chrono::abs(best - stated) < std::chrono::minutes(15))) {
        return;
    }
    const auto hours = std::chrono::floor<std::chrono::hours>(best);
    if (hours != Seconds(0) && !mayMove) {
        return;
    }
    if (hours != Seconds(0)) {
        const std::string named = data.zone.name();
        moveClock(data, -hours);
        data.warnings.push_back(
            fmt::format("The header names {}, but global, direct and diffuse irradiance add up only in {}, so it was "
                        "read in that. Set the series' zone to overrule this.",
                        named, data.zone.name()));
    }
    data.sunInstant = best - hours;
}

}  // namespace

void setClockBySun(Dataset& data, const Layout& layout, const ReadOptions& options) {
    const DataColumn* light = data.findLight();
    if (light == nullptr || !data.position) {
        return;
    }
    if (layout.clockFromSun && options.zone.empty()) {
        findStandardTime(data, light->series);
    }
    if (layout.sunFromData) {
        findInstant(data, options.zone.empty() && options.stamp.empty());
    }
    if (data.sunInstant && data.find(Quantity::Ghi) != nullptr) {
        data.notes.push_back(fmt::format("Irradiance is for the instant {} into its interval.",
                                         counted(std::round(60 * inHours(*data.sunInstant)), "minute")));
    }
    if (const auto warning = checkAgainstSun(light->series, *data.position)) {
        data.warnings.push_back(*warning);
    }
}

}  // namespace capp
