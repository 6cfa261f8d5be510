#pragma once

#include <span>
#include <vector>

#include "core/fleet/vehicles.h"
#include "core/results/result.h"
#include "core/site/inputs.h"
#include "core/site/records.h"
#include "core/site/state.h"

namespace capp {

/// The real neighbourhood. It shares no code with the controllers, so that it checks them.
class Plant {
public:
    /// The site must outlive the plant.
    explicit Plant(const Neighbourhood& site)
        : site_(&site), state_(initialState(site)), vehicles_(site.cars, site.stepHours) {}

    /// Applies the set-points to the real values of step k. Throws LimitBroken.
    StepRecord apply(const Inputs& inputs, size_t k, std::span<const CarOutlook> outlook, const SetPoints& points);

    const State& state() const { return state_; }
    /// In the last step.
    std::span<const CarRecord> cars() const { return vehicles_.records(); }

private:
    void takeSiteSetPoints(const SetPoints& points, StepRecord& step) const;
    void follow(std::span<const CarOutlook> outlook, const SetPoints& points, StepRecord& step);
    /// The least and the most power that the battery can have in this step.
    std::pair<double, double> batteryRange() const;
    void balance(StepRecord& step);
    void moveCars(StepRecord& step);
    void moveSite(StepRecord& step);

    const Neighbourhood* site_;
    State state_;
    Vehicles vehicles_;

    /// A balancing device: how much further it can go the way of the error, and its planned share.
    struct Follower {
        double* powerKw;
        double sign;
        double roomKw;
        double share;
        double* balancingKw = nullptr;
    };
    std::vector<Follower> followers_;
};

}  // namespace capp
