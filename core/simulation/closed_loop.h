#pragma once

#include <memory>
#include <vector>

#include "core/dispatch/controller.h"
#include "core/dispatch/forecaster.h"
#include "core/dispatch/plant.h"
#include "core/fleet/vehicles.h"

namespace capp {

/// Plan, apply the first step, and plan again.
class ClosedLoop {
public:
    /// Throws InputError for a scenario that is not valid, or whose data cannot be used.
    explicit ClosedLoop(const Scenario& scenario, const StopFlag* stop = nullptr, Effort effort = Effort::Limited);
    /// With inputs that were made for a valid scenario, and may have been changed since.
    ClosedLoop(const Scenario& scenario, Inputs inputs, const StopFlag* stop = nullptr,
               Effort effort = Effort::Limited);
    ClosedLoop(const ClosedLoop&) = delete;
    ClosedLoop& operator=(const ClosedLoop&) = delete;
    ~ClosedLoop() = default;

    /// Puts another controller in charge.
    void use(std::unique_ptr<Controller> controller) { controller_ = std::move(controller); }

    bool finished() const { return step_ == inputs_.axis.count; }
    /// Simulates the next step. Throws Cancelled.
    StepRecord advance() { return advance(true); }
    /// Simulates all the steps. Throws Cancelled.
    Result run(const StepObserver& observer = {}, std::shared_ptr<const Result> baseline = {});

    const Neighbourhood& site() const { return site_; }
    const Inputs& inputs() const { return inputs_; }
    /// Of the next step.
    Situation situation() const;
    LinearModel problem() const { return controller_->problem(situation()); }
    /// Of the last step.
    const Plan& plan() const { return plan_; }
    std::span<const CarRecord> cars() const { return plant_.cars(); }
    std::span<const Reading> readings() { return plant_.output().readings; }

private:
    StepRecord advance(bool showsPlan);

    Scenario scenario_;
    const StopFlag* stop_;
    Inputs inputs_;
    Neighbourhood site_;
    Forecaster forecaster_;
    std::span<const Forecast> horizon_;
    FleetOutlook outlook_;
    Plant plant_;
    std::unique_ptr<Controller> controller_;
    Plan plan_;
    size_t step_ = 0;
};

}  // namespace capp
