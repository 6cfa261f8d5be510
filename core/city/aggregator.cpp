#include "core/city/aggregator.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/common/tolerance.h"

namespace capp {

bool canGenerate(const Car& car, double fuelKg, const CarOutlook& outlook) {
    return outlook.mostKw > 0 && fuelKg - car.burnKg(outlook.mostKw, 1) >= outlook.floorKg;
}

double cover(double kw, std::span<const size_t> order, std::span<const CarOutlook> outlook,
             std::vector<CarSetPoint>& cars) {
    for (size_t n = 0; n < order.size() && kw > tolerance::rounding; ++n) {
        cars[order[n]] = {.on = true, .powerKw = std::min(outlook[order[n]].mostKw, kw)};
        kw -= cars[order[n]].powerKw;
    }
    return kw;
}

void refuel(const Neighbourhood& site, const Situation& situation, double hours, std::vector<CarSetPoint>& cars) {
    const auto outlook = situation.fleet.at(0);
    for (size_t i = 0; i < cars.size(); ++i) {
        const Car& car = site.cars[i];
        const double fuelKg = situation.state.cars[i].fuelKg;
        const bool isLow =
            cars[i].refillKg > tolerance::rounding || fuelKg < outlook[i].floorKg + car.burnKg(car.maxKw, hours);
        cars[i].refillKg = outlook[i].parked && !cars[i].on && isLow ? car.tankKg - fuelKg : 0;
        cars[i].roadKg = std::max(outlook[i].tripKg - fuelKg, 0.0);
    }
}

bool Aggregator::plan(const Situation& situation, Plan& plan) {
    const std::vector<CarState>& state = situation.state.cars;
    const auto outlook = situation.fleet.at(0);
    const double neededKw = situation.horizon.front().residualKw;
    order_.clear();
    double weakestKw = unlimited;
    for (size_t i = 0; neededKw > 0 && i < state.size(); ++i) {
        if (canGenerate(site_->cars[i], state[i].fuelKg, outlook[i])) {
            order_.push_back(i);
            weakestKw = std::min(weakestKw, outlook[i].mostKw);
        }
    }
    const auto most =
        static_cast<std::ptrdiff_t>(std::min(std::ceil(neededKw / weakestKw), static_cast<double>(order_.size())));
    const auto goesFirst = [&](size_t a, size_t b) {
        return std::tuple(!state[a].on, state[a].starts, a) < std::tuple(!state[b].on, state[b].starts, b);
    };
    std::nth_element(order_.begin(), order_.begin() + most, order_.end(), goesFirst);
    std::sort(order_.begin(), order_.begin() + most, goesFirst);
    plan.first.cars.assign(state.size(), {});
    cover(neededKw, order_, outlook, plan.first.cars);
    refuel(*site_, situation, 2, plan.first.cars);
    return true;
}

}  // namespace capp
