#pragma once

#include "core/devices/fuel_cell_cars/roster.h"
#include "core/devices/fuel_cell_cars/station.h"

namespace capp {

/// Dispatch by fixed rules, with no look-ahead and no solver, as sizing tools usually have. It gets the same forecast
/// of the coming step, the same margin and the same value of hydrogen as MPC does. It also takes a step whose solve
/// failed.
class RuleController : public Controller {
public:
    explicit RuleController(const Neighbourhood& site)
        : site_(&site), survey_(site), roster_(site, survey_), station_(site, survey_) {}

    bool plan(const Situation& situation, Plan& plan) override;

private:
    double electrolyzerKw(const State& state, double wantedKw) const;
    void startCars(double lackingKw, double roomKw, PlannedStep& step) const;

    const Neighbourhood* site_;
    FleetSurvey survey_;
    Roster roster_;
    Station station_;
};

}  // namespace capp
