#include "core/fleet/contracts.h"

#include <algorithm>
#include <cmath>

#include "core/common/random.h"

namespace capp {

double Contracts::mostKw(size_t car, double hour) const {
    constexpr double any = std::numeric_limits<double>::infinity();
    switch (drivers[car].type) {
    case Contract::Type::Price:
        return offerEurPerKwh[static_cast<size_t>(hour)] >= drivers[car].leastEurPerKwh ? any : 0;
    case Contract::Type::Volume:
        return std::fmod(hour - windowStartHour + 24, 24) < windowHours ? volumeKw : 0;
    case Contract::Type::Control:
        break;
    }
    return any;
}

size_t pointsOf(const Scenario& scenario) {
    const double cars = scenario.number("fleet.cars");
    return static_cast<size_t>(std::min(scenario.optionalNumber("contracts.points").value_or(cars), cars));
}

Contracts contractsOf(const Scenario& scenario) {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    const double priceShare = number("contracts.price_share");
    const double volumeShare = number("contracts.volume_share");
    const double workShare = number("contracts.work_share");
    const double lowestEur = number("contracts.lowest_price");
    const double highestEur = number("contracts.highest_price");
    const size_t cars = scenario.count("fleet.cars");
    if (priceShare + volumeShare + workShare == 0 && pointsOf(scenario) == cars) {
        return {};
    }
    Contracts contracts{{},
                        pointsOf(scenario),
                        scenario.list("contracts.offer", 24),
                        number("contracts.window_start_h"),
                        number("contracts.window_hours"),
                        number("contracts.volume_kwh") / number("contracts.window_hours")};
    // Steps of two unrelated irrational sizes spread the types and places evenly over any number of cars.
    Random random(scenario.count("time.seed"), Stream::Contracts);
    double type = random.uniform();
    double place = random.uniform();
    while (contracts.drivers.size() < cars) {
        type = std::fmod(type + std::numbers::phi, 1);
        place = std::fmod(place + std::numbers::sqrt2, 1);
        contracts.drivers.push_back({type < priceShare         ? Contract::Type::Price
                                     : type >= 1 - volumeShare ? Contract::Type::Volume
                                                               : Contract::Type::Control,
                                     std::lerp(lowestEur, highestEur, random.uniform()), place < workShare});
    }
    return contracts;
}

}  // namespace capp
