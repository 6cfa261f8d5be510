#pragma once

#include <vector>

#include "core/dispatch/controller.h"
#include "core/solver/lp_solver.h"

namespace capp {

/// MPC of a group of cars that must cover a shortfall alone, fast enough for hundreds of cars. Each of the cheapest
/// cars may take one shift, a stretch of the horizon at full power that its fuel and trips allow. The LP that picks the
/// shifts comes out whole for all but a few cars, and its first step is rounded.
class ShiftController : public Controller {
public:
    ShiftController(const Neighbourhood& site, const StopFlag* stop);

    bool plan(const Situation& situation, Plan& plan) override;

private:
    void shortlist(const Situation& situation);
    void addShifts(const Situation& situation, size_t car);
    void build(const Situation& situation);
    void staff(const Situation& situation, std::vector<CarSetPoint>& cars);

    const Neighbourhood* site_;
    std::vector<size_t> byCost_;  ///< of an hour at full power
    double commonKw_ = 0;         ///< if all cars have the same power
    std::vector<size_t> listed_;
    std::vector<size_t> held_;  ///< running, and so cheap that even the lightest hour needs them: they go on unplanned
    std::vector<Expression> supplyKw_;
    std::vector<std::pair<size_t, Variable>> firstShifts_;
    std::vector<double> weights_;
    LinearModel model_;
    LpSolver solver_;
    Solution solution_;
};

}  // namespace capp
