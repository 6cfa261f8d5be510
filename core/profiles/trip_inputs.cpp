// InputBuilder's trips.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/synthetic_trips.h"
#include "core/profiles/trip_placement.h"
#include "core/scenario/value_text.h"

namespace capp {

FleetSchedule InputBuilder::schedule() {
    FleetSchedule schedule(scenario_.count("fleet.cars"));
    forEachTrip(
        [&](const Trip& trip, double fuelKg) { schedule.add(trip.car, run_, trip.departure, trip.arrival, fuelKg); });
    announce(schedule);
    return schedule;
}

void InputBuilder::forEachTrip(const std::function<void(const Trip&, double fuelKg)>& take) {
    const size_t cars = scenario_.count("fleet.cars");
    const std::vector<double> kgPer100Km = scenario_.text("fleet.driving_fuel") == "station"
                                               ? scenario_.list("fleet.kg_per_100km", cars)
                                               : std::vector<double>(cars, 0.0);
    forEachTrip("series.trips", scenario_.list("fleet.daily_km", cars), 0,
                [&](const Trip& trip) { take(trip, trip.km * kgPer100Km[trip.car] / 100); });
}

void InputBuilder::forEachTrip(const std::string& key, const std::vector<double>& dailyKm, size_t firstDriver,
                               const std::function<void(const Trip&)>& take) {
    const size_t cars = dailyKm.size();
    const auto source = scenario_.series(key);
    if (!source) {
        if (cars > 0) {
            creditSynthetic(key, fmt::format("German mobility survey, seed {}", seed()));
        }
        TripGenerator generator(run_.zone, seed());
        // A car's floor depends on its next trip, which may lie days past the last horizon.
        const ClockDay last = dayOf(withHorizon_.clockAt(withHorizon_.count)) + std::chrono::days(14);
        for (size_t car = 0; car < cars; ++car) {
            for (Trip& trip : generator.tripsOf(firstDriver + car, dailyKm[car],
                                                dayOf(run_.clockAt(0)) - std::chrono::days(1), last)) {
                trip.car = car;
                take(trip);
            }
        }
        return;
    }
    Inspection read;
    std::vector<Trip> trips = forKey(key, [&] { return readTrips(*source, run_.zone, &read); });
    files_.credit(seriesName(parameter(key)), read, distanceUnits());
    if (const size_t others = std::erase_if(trips, [&](const Trip& trip) { return trip.car >= cars; }); others > 0) {
        files_.warn(fmt::format("{}: left out {} of cars beyond the fleet's {}.", source->file->name,
                                counted(static_cast<double>(others), "trip"), cars));
    }
    trips = placeTrips(trips, withHorizon_);
    std::ranges::for_each(trips, take);
    if (trips.empty()) {
        files_.warn(fmt::format("{} has no trips in this run, so every car stays parked.", source->file->name));
    } else {
        const auto [first, last] = std::ranges::minmax(trips, {}, &Trip::departure);
        if (first.departure > run_.start + std::chrono::days(7) || last.arrival < run_.end() - std::chrono::days(7)) {
            files_.warn(
                fmt::format("{}: the trips run only from {} to {}. For the rest of the run every car stays parked.",
                            source->file->name, formatClock(run_.zone.clockAt(first.departure), "%-d %b %Y"),
                            formatClock(run_.zone.clockAt(last.arrival), "%-d %b %Y")));
        }
    }
}

}  // namespace capp
