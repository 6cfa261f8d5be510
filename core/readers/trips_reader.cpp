#include "core/readers/trips_reader.h"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/numbers.h"
#include "core/readers/stamps.h"
#include "core/readers/table_reader.h"

namespace capp {

std::vector<Trip> readTrips(const SeriesSource& source, const Zone& localZone) {
    const Table table = readTable(*source.file, source.options.sheet, Columns::Several);
    const auto header = table.findHeader({"car", "departure", "arrival", "km"});
    if (!header) {
        throw table.error("a trips file needs a header with the columns car, departure, arrival and km");
    }
    const auto column = [&](std::string_view heading) { return *table.findColumn(*header, heading); };
    const auto rows = dataRows(table, *header + 1, column("departure"));
    const ReadOptions& options = source.options;
    const auto cars = readNumbers(table, rows, column("car"), options.decimal);
    const auto km = readNumbers(table, rows, column("km"), options.decimal);
    const auto departures = readStamps(table, rows, {.date = column("departure")}, options.dates).rows;
    const auto arrivals = readStamps(table, rows, {.date = column("arrival")}, options.dates).rows;

    const Zone zone = Zone::named(options.zone).value_or(localZone);
    const auto occurrences = [&](const Stamp& stamp) {
        return (stamp.offset ? Zone(*stamp.offset) : zone).occurrencesOf(stamp.clock);
    };
    std::vector<Trip> trips;
    std::set<std::pair<size_t, Instant>> seen;
    for (size_t i = 0; i < rows.size(); ++i) {
        if (!(cars[i] >= 1 && cars[i] <= 1e9) || cars[i] != std::floor(cars[i])) {
            throw table.error(rows[i], fmt::format("the car is {}, but cars are numbered 1, 2, 3 and so on",
                                                   cited(table.cell(rows[i], column("car")))));
        }
        if (!(km[i] >= 0 && km[i] <= 1e5)) {
            throw table.error(rows[i], fmt::format("the distance is {}, but must be from 0 to 100,000 km",
                                                   cited(table.cell(rows[i], column("km")))));
        }
        Trip trip{static_cast<size_t>(cars[i]) - 1, occurrences(departures[i]).first, occurrences(arrivals[i]).first,
                  km[i]};
        if (trip.arrival <= trip.departure) {  // perhaps in the hour that comes twice
            trip.arrival = occurrences(arrivals[i]).last;
        }
        if (trip.arrival <= trip.departure) {
            throw table.error(rows[i], "the arrival must come after the departure");
        }
        if (!seen.emplace(trip.car, trip.departure).second) {
            throw table.error(rows[i], fmt::format("car {} already has a trip with this departure", trip.car + 1));
        }
        trips.push_back(trip);
    }
    return trips;
}

}  // namespace capp
