#pragma once

#include <vector>

#include "core/dispatch/controller.h"

namespace capp {

/// Whether a car can give all that it offers for a step, and keep its floor.
bool canGenerate(const Car& car, double fuelKg, const CarOutlook& outlook);

/// Switches on cars in the given order until they cover the power, with the last at part load. Returns what is not
/// covered.
double cover(double kw, std::span<const size_t> order, std::span<const CarOutlook> outlook,
             std::vector<CarSetPoint>& cars);

/// Idle parked cars with too little fuel for so many hours at full power fill up. A trip buys what its car lacks.
void refuel(const Neighbourhood& site, const Situation& situation, double hours, std::vector<CarSetPoint>& cars);

/// Covers each hour's shortfall from the cars that are on offer. Running cars go on, and of the others those with the
/// fewest start-ups go first.
class Aggregator : public Controller {
public:
    explicit Aggregator(const Neighbourhood& site) : site_(&site) {}

    bool plan(const Situation& situation, Plan& plan) override;

private:
    const Neighbourhood* site_;
    std::vector<size_t> order_;
};

}  // namespace capp
