#pragma once

#include "core/devices/fuel_cell_cars/pool_model.h"
#include "core/devices/fuel_cell_cars/roster.h"
#include "core/devices/fuel_cell_cars/station.h"
#include "core/solver/lp_solver.h"

namespace capp {

/// Plans the fleet as a pool, with whole numbers in the first step only, and then names the cars.
class PooledController : public Controller {
public:
    PooledController(const Neighbourhood& site, Prices prices, size_t readyCars, const StopFlag* stop);

    bool plan(const Situation& situation, Plan& plan) override;
    LinearModel problem(const Situation& situation) override;

private:
    void build(const Situation& situation);
    bool roundFirstStep();
    bool crewIsUndecided() const;
    bool roundCrew();
    void limitCrew(size_t least, size_t most);
    bool roundBinary(Variable binary);
    bool tryCurrentBounds();
    bool branchAndBound();
    double spareHydrogenKg(const Situation& situation, const Plan& plan) const;

    const Neighbourhood* site_;
    size_t readyCars_;
    const StopFlag* stop_;
    FleetSurvey survey_;
    Roster roster_;
    Station station_;
    PoolModel pool_;
    SiteModel siteModel_;
    LinearModel model_;
    LpSolver solver_;
    Solution best_;
    Solution trial_;
    size_t lastHorizon_ = 0;
};

}  // namespace capp
