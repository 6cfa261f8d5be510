#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/common/errors.h"
#include "core/fleet/fleet_schedule.h"
#include "core/site/state.h"
#include "core/solver/linear_model.h"

namespace capp {

/// What a controller is told of a step to come. It never sees the forecast error.
struct Forecast {
    double residualKw = 0;   ///< load less PV and wind
    double renewableKw = 0;  ///< the most that can be curtailed
    double importPrice = 0;
    double exportPrice = 0;
    bool gridUp = true;
};

/// All that a plan is made from.
struct Situation {
    const State& state;
    std::span<const Forecast> horizon;
    const FleetOutlook& fleet;
    double hydrogenEurPerKg;  ///< v
};

/// One step of a plan. Levels are at its end.
struct PlannedStep {
    double residualKw = 0;
    double gridKw = 0;
    double electrolyzerKw = 0;
    double fuelCellKw = 0;
    double carsGenerating = 0;
    double batteryKw = 0;
    double curtailedKw = 0;
    double shortKw = 0;
    double overKw = 0;
    double deliveredKg = 0;
    double tankKg = 0;
    double batteryKwh = 0;
    double carsSwingKw = 0;  ///< how far errors can move the cars from their set-points
    double untakenKw = 0;    ///< of the error's bound
};

enum class PlanStatus {
    Solved,
    AtLimit,  ///< the best found within the node limit
    Fallback  ///< the solve failed, and rules took the step
};

struct Plan {
    PlanStatus status = PlanStatus::Solved;
    double objectiveEur = 0;
    std::vector<PlannedStep> steps{};
    SetPoints first{};
};

class Controller {
public:
    Controller() = default;
    virtual ~Controller() = default;
    Controller(const Controller&) = delete;
    Controller& operator=(const Controller&) = delete;

    /// Called for one step after another. False if no checked plan was found. Throws Cancelled.
    virtual bool plan(const Situation& situation, Plan& plan) = 0;
    /// The problem that a plan for this situation solves.
    /// Throws InputError for a controller that has none.
    virtual LinearModel problem(const Situation& situation);
};

/// How hard the per-car model searches: to a node and gap limit, or until the plan is proved best.
enum class Effort { Limited, Exact };

/// The site must outlive the controller. `forecasts` are those of the whole run. A site that expects sudden outages,
/// without knowing when, keeps enough cars fuelled for its peak.
std::unique_ptr<Controller> makeController(const Neighbourhood& site, std::span<const Forecast> forecasts,
                                           bool expectsOutages, Effort effort, const StopFlag* stop);

}  // namespace capp
