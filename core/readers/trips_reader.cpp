#include "core/readers/trips_reader.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/readers/data_rows.h"
#include "core/readers/numbers.h"
#include "core/readers/record_table.h"
#include "core/readers/stamps.h"
#include "core/readers/table_reader.h"

namespace capp {
namespace {

constexpr size_t valuesInATrip = 2;

bool namesDeparture(std::string_view heading) {
    return hasWord(heading, {"depart*", "start*", "leave*", "abfahrt*", "vertrek*"});
}

bool namesArrival(std::string_view heading) {
    return hasWord(heading, {"arriv*", "end", "return*", "ankunft*", "aankomst*"});
}

bool namesDistance(std::string_view heading) {
    return hasWord(heading, {"km", "distance", "dist", "miles", "mileage", "kilomet*", "strecke", "afstand"}) &&
           !hasWord(heading, {"odometer", "per", "h", "speed", "kwh", "kg"}) && !namesDeparture(heading) &&
           !namesArrival(heading);
}

/// From 1. Names, such as number plates, are counted in the order in which they first come.
std::vector<double> carNumbers(RecordTable& records, const std::vector<size_t>& rows, size_t column,
                               const ReadOptions& options) {
    const Table& table = records.table();
    if (std::ranges::any_of(rows, [&](size_t row) {
            return isLocalNumber(table.cell(row, column)) || isBlank(table.cell(row, column));
        })) {
        return readNumbers(table, rows, column, options.decimal);
    }
    std::map<std::string, double> numbers;
    std::vector<double> cars;
    cars.reserve(rows.size());
    for (const size_t row : rows) {
        cars.push_back(numbers.try_emplace(lowered(table.cell(row, column)), static_cast<double>(numbers.size() + 1))
                           .first->second);
    }
    if (!cars.empty()) {
        records.addNotes({"The cars were numbered in the order in which their names first come."});
    }
    return cars;
}

}  // namespace

std::span<const Unit> distanceUnits() {
    constexpr double kmPerMile = 1.609344;
    static constexpr std::array<Unit, 4> all{{{"km"},
                                              {"m", Dimension::None, 1e-3},
                                              {"mi", Dimension::None, kmPerMile},
                                              {"miles", Dimension::None, kmPerMile}}};
    return all;
}

bool holdsTrips(const Table& table) {
    const RecordTable records(table, {}, valuesInATrip);
    return !records.columnsWhere(namesDeparture).empty() && !records.columnsWhere(namesArrival).empty() &&
           (!records.columnsWhere(namesDistance).empty() ||
            !records.columnsWhere([](auto& h) {
                        return hasWord(h, {"car", "vehicle"});
                    })
                 .empty());
}

std::vector<Trip> readTrips(const SeriesSource& source, const Zone& localZone, Inspection* read) {
    const ReadOptions& options = source.options;
    RecordTable records(readTable(*source.file, options.sheet, Columns::Several), options, valuesInATrip);
    const Table& table = records.table();
    // The names that the manual gives come first, whatever else the table holds.
    const auto column = [&](std::string_view name, auto names, std::string_view what) {
        const auto exact = records.columnsWhere([&](auto& heading) { return lowered(heading) == name; });
        return records.only(exact.empty() ? records.columnsWhere(names) : exact, what);
    };
    const auto times = [&](std::string_view name, bool (*names)(std::string_view)) {
        const auto exact = records.columnsWhere([&](auto& heading) { return lowered(heading) == name; });
        const bool isWhole = exact.size() == 1 && (records.firstRow() == table.rows() ||
                                                   parseStamp(table.cell(records.firstRow(), exact.front())));
        return isWhole ? TimeColumns{.date = exact.front()}
                       : timeColumnsOf(records, names, fmt::format("the {}", name));
    };
    const auto namesCar = [](auto& heading) {
        return hasWord(heading, {"car", "vehicle", "auto", "fahrzeug", "voertuig"});
    };
    const bool isOneCar = records.columnsWhere(namesCar).empty();
    const size_t carColumn = isOneCar ? 0 : column("car", namesCar, "the car");
    const size_t kmColumn = column("km", namesDistance, "the distance");
    const TimeColumns leaves = times("departure", namesDeparture);
    const TimeColumns returns = times("arrival", namesArrival);
    const auto rows =
        records.readableRows(dataRows(table, records.firstRow(), *leaves.date), {leaves, returns}, kmColumn);
    if (rows.empty()) {
        records.judgeFaults(0);
    }
    const auto cars = isOneCar ? std::vector(rows.size(), 1.0) : carNumbers(records, rows, carColumn, options);
    const auto km = records.numbers(rows, kmColumn, distanceUnits(), options.unit);
    const Stamps departures = readStamps(table, rows, leaves, options.dates);
    Stamps arrivals = readStamps(table, rows, returns, options.dates);
    const Zone zone =
        Zone::named(options.zone)
            .value_or(zoneInHeading(records.heading(leaves.time.value_or(*leaves.date))).value_or(localZone));
    const auto occurrences = [&](const Stamp& stamp) {
        return (stamp.offset ? Zone(*stamp.offset) : zone).occurrencesOf(stamp.clock);
    };

    std::vector<Trip> trips;
    std::set<std::pair<size_t, Instant>> seen;
    for (size_t i = 0; i < rows.size(); ++i) {
        if (!(cars[i] >= 1 && cars[i] <= 1e9) || cars[i] != std::floor(cars[i])) {
            throw table.error(rows[i], fmt::format("the car is {}, but cars are numbered 1, 2, 3 and so on",
                                                   cited(table.cell(rows[i], carColumn))));
        }
        if (leaves.date == returns.date && arrivals.rows[i].clock < departures.rows[i].clock) {  // past midnight
            arrivals.rows[i].clock += std::chrono::days(1);
        }
        Trip trip{static_cast<size_t>(cars[i]) - 1, occurrences(departures.rows[i]).first,
                  occurrences(arrivals.rows[i]).first, km[i]};
        if (trip.arrival <= trip.departure) {  // perhaps in the hour that comes twice
            trip.arrival = occurrences(arrivals.rows[i]).last;
        }
        if (!(km[i] >= 0 && km[i] <= 1e5)) {
            records.passOver(rows[i], fmt::format("the distance is {}, but must be from 0 to 100,000 km",
                                                  cited(table.cell(rows[i], kmColumn))));
        } else if (trip.arrival <= trip.departure) {
            records.passOver(rows[i], "the arrival must come after the departure");
        } else if (!seen.emplace(trip.car, trip.departure).second) {
            records.passOver(rows[i], fmt::format("car {} already has a trip with this departure", trip.car + 1));
        } else {
            trips.push_back(trip);
        }
    }
    records.judgeFaults(trips.size());
    if (isOneCar) {
        records.addNotes({"No column names a car, so all trips are of one."});
    }
    if (read != nullptr) {
        records.addNotes(departures.notes);
        records.addNotes({fmt::format("Times without an offset are in {}.", zone.name())});
        const double carCount = cars.empty() ? 0 : std::ranges::max(cars);
        *read = records.inspection("trips", fmt::format("{} of {}", counted(static_cast<double>(trips.size()), "trip"),
                                                        counted(carCount, "car")));
    }
    return trips;
}

}  // namespace capp
