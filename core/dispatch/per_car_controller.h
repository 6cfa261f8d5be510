#pragma once

#include <vector>

#include "core/dispatch/site_model.h"
#include "core/solver/mip_solver.h"

namespace capp {

/// Plans every car in every step as one MILP.
class PerCarController : public Controller {
public:
    PerCarController(const Neighbourhood& site, Prices prices, SearchLimits limits, const StopFlag* stop)
        : site_(&site), siteModel_(site, prices, Pricing::WorstCase), limits_(limits), stop_(stop) {}

    bool plan(const Situation& situation, Plan& plan) override;
    LinearModel problem(const Situation& situation) override;

private:
    struct CarStep {
        Expression on;
        Expression powerKw;
        Expression refillKg;
        Expression roadKg;
        Level fuelKg;
        Response response{};
    };
    CarStep addCar(LinearModel& model, const Car& car, const CarOutlook& outlook, const CarStep& before,
                   double hydrogenEurPerKg);

    const Neighbourhood* site_;
    SiteModel siteModel_;
    SearchLimits limits_;
    const StopFlag* stop_;
    std::vector<CarStep> firstStep_;
};

}  // namespace capp
