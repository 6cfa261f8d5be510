// The DWD's test reference years of 2010 and 2015. Hours run from 1 to 24 in UTC+1. B is direct light on the
// horizontal.

#include <cmath>

#include "core/common/numerics.h"
#include "core/common/pattern.h"
#include "core/readers/formats/formats.h"

namespace capp {
namespace {

/// From ETRS89 Lambert conformal conic (EPSG:3034), in metres.
std::optional<Position> fromLambert(double east, double north) {
    constexpr double axisM = 6378137;
    constexpr double e = 0.0818191910428;
    const auto flattening = [](double latitude) {
        return std::pow((1 - e * std::sin(latitude)) / (1 + e * std::sin(latitude)), e / 2);
    };
    const auto t = [&](double degrees) {
        return std::tan((45 - degrees / 2) * radiansPerDegree) / flattening(degrees * radiansPerDegree);
    };
    const auto m = [](double degrees) {
        return std::cos(degrees * radiansPerDegree) /
               std::sqrt(1 - std::pow(e * std::sin(degrees * radiansPerDegree), 2));
    };
    const double n = std::log(m(35) / m(65)) / std::log(t(35) / t(65));
    const double scale = axisM * m(35) / (n * std::pow(t(35), n));
    const double x = east - 4e6;
    const double y = scale * std::pow(t(52), n) - (north - 2.8e6);
    const double wanted = std::pow(std::hypot(x, y) / scale, 1 / n);
    return positionAt(solveRising([&](double degrees) { return -t(degrees); }, -wanted, 0, 89, 40),
                      10 + std::atan2(x, y) / n / radiansPerDegree);
}

std::optional<Position> positionIn(const std::string& preamble) {
    static const internal::Pattern degrees(R"(lage: *(\d\d)\D{1,4}(\d\d?)'n\D{1,20}(\d\d?)\D{1,4}(\d\d?)')");
    if (const auto match = degrees.firstIn(preamble)) {
        const auto angle = [&](size_t i) { return *numberIn(match->at(i)) + *numberIn(match->at(i + 1)) / 60; };
        return positionAt(angle(1), angle(3));
    }
    const auto east = numberAfter(preamble, "rechtswert");
    const auto north = numberAfter(preamble, "hochwert");
    return east && north ? fromLambert(*east, *north) : std::nullopt;
}

std::optional<double> elevationIn(const std::string& preamble) {
    static const internal::Pattern metres(R"((\d{1,4}) meter \S{1,4}ber nn)");
    const auto match = metres.firstIn(preamble);
    return match ? numberIn(match->at(1)) : std::nullopt;
}

}  // namespace

std::optional<Layout> dwdReferenceYearLayout(const Table& table) {
    const auto header = table.findHeader({"MM", "DD", "HH", "WG", "B", "D"});
    if (!header) {
        return std::nullopt;
    }
    const auto column = [&](std::string_view name) { return table.findColumn(*header, name); };
    Layout layout{.format = "dwd-try",
                  .title = "DWD test reference year",
                  .firstRow = *header + 1,
                  .time = {.time = column("HH"), .month = column("MM"), .day = column("DD")},
                  .stamp = StampAt::End,
                  .zone = Zone(std::chrono::hours(1)),
                  .columns = {{"B + D", {*column("B"), *column("D")}, Quantity::Ghi, findUnit("W/m²")}},
                  .position = positionIn(preambleOf(table, *header)),
                  .elevationM = elevationIn(preambleOf(table, *header))};
    layout.addColumn(table, "D", Quantity::Dhi, "W/m²");
    layout.addColumn(table, "t", Quantity::Temperature, "°C");
    layout.addColumn(table, "WG", Quantity::WindSpeed, "m/s");
    layout.firstRow += table.cell(layout.firstRow, 0).starts_with("***") ? 1U : 0U;
    return layout;
}

}  // namespace capp
