#include "core/fleet/car.h"

#include <algorithm>
#include <functional>

namespace capp {

Car meanCar(const std::vector<Car>& cars) {
    const auto meanOf = [&](const auto& valueOf) {
        double total = 0;
        for (const Car& car : cars) {
            total += std::invoke(valueOf, car);
        }
        return total / std::max(static_cast<double>(cars.size()), 1.0);
    };
    Car mean;
    for (double Car::*field : {&Car::maxKw, &Car::kgPerKwh, &Car::standbyKgPerH, &Car::switchEur, &Car::costEurPerKwh,
                               &Car::standbyEurPerH, &Car::balancingEurPerKwh}) {
        mean.*field = meanOf(field);
    }
    mean.refillKg = meanOf([](const Car& car) { return std::min(car.refillKg, car.tankKg); });
    mean.rampKw = meanOf([](const Car& car) { return std::min(car.rampKw, car.maxKw); });
    return mean;
}

}  // namespace capp
