// When the electric cars are away, and what that takes: from synthetic drivers, trips or charging sessions.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/electric_cars/electric_cars.h"
#include "core/profiles/input_builder.h"
#include "core/profiles/trip_placement.h"
#include "core/readers/sessions_reader.h"

namespace capp {
namespace {

/// The synthetic drivers of electric cars are others than those of fuel cell cars.
constexpr size_t firstElectricDriver = 1'000'000;

/// Each as a trip from plug-in to plug-out, with its kWh for the distance. One that is open lasts as long as its energy
/// takes.
std::vector<Trip> placedSessions(InputBuilder& builder, const std::vector<ChargingSession>& sessions,
                                 const std::string& file) {
    const Scenario& scenario = builder.scenario();
    const double chargerKw = std::max(scenario.number("ev.charger_kw"), 1.0);
    std::vector<Trip> stays;
    stays.reserve(sessions.size());
    for (const ChargingSession& each : sessions) {
        stays.push_back(
            {each.user, each.plugIn,
             each.plugOut.value_or(each.plugIn + fromHours(each.kwh / chargerKw + 2 * builder.run().stepHours())),
             each.kwh});
    }
    if (const auto open = std::ranges::count_if(sessions, [](const ChargingSession& each) { return !each.plugOut; });
        open > 0) {
        builder.files().warn(
            fmt::format("{}: {} without a plug-out; each is taken to last until its energy is charged.", file,
                        counted(static_cast<double>(open), "session")));
    }
    if (const double mostKwh = std::ranges::max(sessions, {}, &ChargingSession::kwh).kwh;
        scenario.number("ev.efficiency") * mostKwh > scenario.number("ev.battery_kwh")) {
        builder.files().warn(
            fmt::format("{} has a session of {} kWh, which is more than ev.battery_kwh holds. What does not fit counts "
                        "as public charging.",
                        file, readable(mostKwh)));
    }
    stays = placeTrips(stays, builder.withHorizon());
    const TimeAxis& run = builder.run();
    const std::chrono::days week(7);
    const auto hasOneIn = [&](Instant from, Instant to) {
        return std::ranges::any_of(stays, [&](const Trip& stay) { return stay.arrival > from && stay.departure < to; });
    };
    if (!hasOneIn(run.start, run.start + week) || !hasOneIn(run.end() - week, run.end())) {
        builder.files().warn(fmt::format(
            "{} has no sessions in the first or the last week of the run. Where it has none, no car is at home.",
            file));
    }
    // A car is at home only in whole steps, so a stay that fills none takes the nearest.
    for (Trip& stay : stays) {
        const double from = run.position(stay.departure);
        const double to = run.position(stay.arrival);
        if (from >= 0 && std::ceil(from) >= std::floor(to)) {
            stay.departure = run.at(static_cast<size_t>(std::round(from)));
            stay.arrival = run.at(static_cast<size_t>(std::max(std::round(to), std::round(from) + 1)));
        }
    }
    return stays;
}

// A car is away between its sessions, and each absence takes what the session after it stores.
FleetSchedule scheduleOfSessions(InputBuilder& builder) {
    const std::string key = "series.ev_sessions";
    const SeriesSource source = builder.scenario().series(key).value();
    const TimeAxis& run = builder.run();
    Inspection read;
    const std::vector<ChargingSession> sessions = forKey(key, [&] { return readSessions(source, run.zone, &read); });
    builder.files().credit("Charging sessions", read, sessionUnits());
    const size_t users = std::ranges::max(sessions, {}, &ChargingSession::user).user + 1;
    if (static_cast<double>(users) > parameter("ev.cars").range.high) {
        throw InputError(
            fmt::format("{}: {} has {}, and there may be at most {} cars", key, source.file->name,
                        counted(static_cast<double>(users), "user"), grouped(parameter("ev.cars").range.high)),
            key);
    }
    builder.files().workOut("ev.cars", static_cast<double>(users));
    std::vector<std::vector<Trip>> byUser(users);
    double overlaps = 0;
    for (const Trip& stay : placedSessions(builder, sessions, source.file->name)) {
        std::vector<Trip>& own = byUser[stay.car];
        if (own.empty() || own.back().arrival < stay.departure) {
            own.push_back(stay);
            continue;
        }
        overlaps +=
            own.back().arrival > stay.departure && stay.departure >= run.start && stay.departure < run.end() ? 1 : 0;
        own.back().arrival = std::max(own.back().arrival, stay.arrival);
        own.back().km += stay.km;
    }
    if (overlaps > 0) {
        builder.files().warn(fmt::format("{}: {} of the run overlapped one of the same user, and were joined to it.",
                                         source.file->name, counted(overlaps, "session")));
    }
    FleetSchedule schedule(users);
    const Instant never = builder.withHorizon().end() + std::chrono::days(30);
    for (size_t car = 0; car < users; ++car) {
        Instant left = run.start - std::chrono::days(1);
        for (const Trip& stay : byUser[car]) {
            if (left < stay.departure && left < never) {
                schedule.add(car, run, left, std::min(stay.departure, never),
                             builder.scenario().number("ev.efficiency") * stay.km);
            }
            left = stay.arrival;
        }
        if (left < never) {
            schedule.add(car, run, left, never, 0);
        }
    }
    return schedule;
}

}  // namespace

void ElectricCarsDevice::prepare(InputBuilder& builder, Inputs& inputs) const {
    const Scenario& scenario = builder.scenario();
    if (!exists(scenario)) {
        if (scenario.isSet("series.ev_trips")) {
            builder.files().warn("series.ev_trips is set, but ev.cars is 0.");
        }
        return;
    }
    FleetSchedule& schedule = inputs.more.of<ElectricDrivers>().schedule;
    if (scenario.isSet("series.ev_sessions")) {
        schedule = scheduleOfSessions(builder);
        builder.announce(schedule);
        return;
    }
    schedule = FleetSchedule(scenario.count("ev.cars"));
    const double kwhPerKm = scenario.number("ev.kwh_per_100km") / 100;
    builder.forEachTrip("series.ev_trips", scenario.list("ev.daily_km", schedule.cars()), firstElectricDriver,
                        [&](const Trip& trip) {
                            schedule.add(trip.car, builder.run(), trip.departure, trip.arrival, kwhPerKm * trip.km);
                        });
    builder.announce(schedule);
}

}  // namespace capp
