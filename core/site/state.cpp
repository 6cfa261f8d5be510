#include "core/site/state.h"

#include "core/common/numerics.h"
#include "core/scenario/device_list.h"

namespace capp {

double State::fleetKg() const {
    double total = 0;
    for (const CarState& car : cars) {
        total += car.fuelKg;
    }
    return total;
}

double hydrogenCapacityKg(const Neighbourhood& site) {
    double capacityKg = site.tank.maxKg - site.tank.minKg;
    for (const Car& car : site.cars) {
        capacityKg += car.tankKg;
    }
    return capacityKg;
}

double hydrogenFill(const Neighbourhood& site, const State& state) {
    const double capacityKg = hydrogenCapacityKg(site);
    return capacityKg > 0 ? (state.tankKg - site.tank.minKg + state.fleetKg()) / capacityKg : 1;
}

double hydrogenValue(const Neighbourhood& site, const State& state) {
    return std::lerp(site.control.hydrogenValueEmpty, site.control.hydrogenValueFull, hydrogenFill(site, state));
}

StockPrices stockPrices(const Neighbourhood& site, std::span<const double> importPrices) {
    const HydrogenMarket& market = site.hydrogen;
    return {market.delivery ? market.deliveredEurPerKg : market.roadEurPerKg,
            std::max(mean(importPrices) / site.battery.efficiency, site.control.batteryValueEurPerKwh)};
}

State initialState(const Neighbourhood& site) {
    State state;
    internal::DeviceList::provided().start(site, state);
    return state;
}

}  // namespace capp
