#include "core/profiles/trip_placement.h"

#include <algorithm>
#include <tuple>

#include "core/series/placement.h"

namespace capp {
namespace {

namespace chrono = std::chrono;

/// The days by which copies of the file are moved so as to cover the axis.
std::vector<chrono::days> shiftsFor(ClockDay first, ClockDay last, const TimeAxis& axis) {
    const ClockDay runStart = dayOf(axis.clockAt(0));
    const ClockDay runEnd = dayOf(axis.clockAt(axis.count));
    const auto yearsTo = [](chrono::days distance) { return chrono::round<chrono::years>(distance).count(); };
    // A year's file need not have a trip on its first and last days.
    if (last - first < chrono::days(350)) {
        const auto distance = std::max(runStart - last, chrono::days(0)) - std::max(first - runEnd, chrono::days(0));
        return {weekdayShift(yearOf(first), yearOf(first) + static_cast<int>(yearsTo(distance)))};
    }
    const int period = static_cast<int>(std::max<long>(yearsTo(last - first), 1));
    std::vector<chrono::days> shifts;
    for (int copy = (yearOf(runStart) - yearOf(last)) / period - 1; copy * period <= yearOf(runEnd) - yearOf(first) + 1;
         ++copy) {
        shifts.push_back(weekdayShift(yearOf(first), yearOf(first) + copy * period));
    }
    // The file's own dates come first where two copies meet.
    std::ranges::sort(shifts, {}, [](chrono::days shift) { return std::pair(chrono::abs(shift), shift); });
    return shifts;
}

}  // namespace

std::vector<Trip> placeTrips(const std::vector<Trip>& trips, const TimeAxis& axis) {
    if (trips.empty()) {
        return {};
    }
    const Zone& zone = axis.zone;
    const auto [earliest, latest] = std::ranges::minmax(trips, {}, &Trip::departure);
    const ClockDay first = dayOf(zone.clockAt(earliest.departure));
    const ClockDay last = dayOf(zone.clockAt(latest.departure));

    std::vector<Trip> placed;
    std::vector<chrono::days> laid;
    for (const chrono::days shift : shiftsFor(first, last, axis)) {
        for (const Trip& trip : trips) {
            const ClockTime leaves = zone.clockAt(trip.departure) + shift;
            const auto taken = [&](chrono::days other) {
                return first + other <= dayOf(leaves) && dayOf(leaves) <= last + other;
            };
            if (std::ranges::none_of(laid, taken)) {
                const Instant departure = shift.count() == 0 ? trip.departure : zone.instantOf(leaves);
                placed.push_back({trip.car, departure, departure + (trip.arrival - trip.departure), trip.km});
            }
        }
        laid.push_back(shift);
    }
    std::ranges::sort(placed, {}, [](const Trip& trip) { return std::tuple(trip.car, trip.departure, trip.arrival); });
    return placed;
}

}  // namespace capp
