#pragma once

#include <memory>
#include <span>

#include "core/common/errors.h"
#include "core/site/plan.h"
#include "core/solver/linear_model.h"

namespace capp {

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

/// How hard an exact plan is searched for: to a node and gap limit, or until the plan is proved best.
enum class Effort { Limited, Exact };

/// The site must outlive the controller. `forecasts` are those of the whole run. A site that expects sudden outages,
/// without knowing when, keeps enough units fuelled for its peak.
std::unique_ptr<Controller> makeController(const Neighbourhood& site, std::span<const Forecast> forecasts,
                                           bool expectsOutages, Effort effort, const StopFlag* stop);

}  // namespace capp
