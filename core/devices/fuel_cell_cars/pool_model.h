#pragma once

#include <optional>
#include <vector>

#include "core/devices/fuel_cell_cars/fleet_survey.h"
#include "core/site/plan_part.h"

namespace capp {

/// The fleet as one machine: how many cars are on, their total power, and one store of fuel with the survey's limits.
/// Only bounds change from plan to plan, so the solver can keep its matrix.
class PoolModel {
public:
    explicit PoolModel(const Neighbourhood& site) : site_(&site), car_(meanCar(site.cars)) {}

    struct Step {
        Variable carsOn;
        Variable powerKw;
        Variable extraRefillKg;  ///< beyond the baseline's
        Variable skippedKg;      ///< of the baseline's refills, bought on the road instead
        Variable fuelKg;         ///< relative to the baseline, at its lowest
        Response response{};
        std::optional<size_t> peakRow{};  ///< holds U + swing within what the cars can give
        double carsPerKw = 0;             ///< in a sketch: those that the power takes, beside carsOn
    };

    void begin(const State& state);
    FleetStep addStep(LinearModel& model, ErrorSharing& sharing, const PoolLimits& limits, double hydrogenEurPerKg);
    const Step& step(size_t k) const { return steps_[k]; }
    /// The mean of the cars.
    const Car& typicalCar() const { return car_; }

private:
    FleetStep sketch(LinearModel& model, ErrorSharing& sharing, const PoolLimits& limits, double hydrogenEurPerKg);

    const Neighbourhood* site_;
    Car car_;
    double carsWereOn_ = 0;
    double powerWasKw_ = 0;
    std::vector<Step> steps_;
};

}  // namespace capp
