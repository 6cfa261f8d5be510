#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "core/readers/trips_reader.h"

namespace capp {

/// Draws a car's days from the driving survey's statistics: at home all day, or away from the day's first departure
/// to its last arrival. Each car and day has its own random stream.
class TripGenerator {
public:
    TripGenerator(Zone zone, std::uint64_t seed);

    /// In order, from the first day to the last. Over all days, the car drives `dailyKm` a day on average.
    std::vector<Trip> tripsOf(size_t car, double dailyKm, ClockDay first, ClockDay last);

private:
    struct DayType {
        explicit DayType(std::string_view name);

        std::vector<double> departureHour;
        std::vector<double> arrivalHour;
        double lnKmMean;
        double lnKmSd;
        double shareAtHome;
    };
    double lnScaleFor(double dailyKm);

    Zone zone_;
    std::uint64_t seed_;
    std::vector<double> percentiles_;
    double longestKm_;
    DayType weekday_{"weekday"};
    DayType weekend_{"weekend"};
    std::map<double, double> lnScales_;
};

}  // namespace capp
