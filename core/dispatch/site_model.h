#pragma once

#include <optional>
#include <vector>

#include "core/devices/grid/grid_model.h"
#include "core/solver/solution.h"

namespace capp {

/// What the cars do in one step, however they are modelled.
struct FleetStep {
    Expression powerKw;
    Expression carsOn;
    Expression refillKg;
    Expression swingKw;
};

/// Charges switchEur·|now − before|, written as 2·(starts) − (now − before) so that it takes one row.
void chargeSwitching(LinearModel& model, double switchEur, const Expression& now, const Expression& before,
                     double mostStarts);

/// The part of a plan that both fleet models share: electrolyzer, tank, battery, grid and the power balance.
class SiteModel {
public:
    SiteModel(const Neighbourhood& site, Prices prices, Pricing pricing)
        : site_(&site), prices_(prices), sharing_(site, pricing) {}

    void begin(const Situation& situation);
    /// The cars of a step take their shares from this before the step is added.
    ErrorSharing& sharing() { return sharing_; }
    /// Adds the next step. Without `integer`, its on and off decisions are relaxed.
    void addStep(LinearModel& model, const Situation& situation, const FleetStep& fleet, bool integer);

    /// A binary of the first step that a relaxed solution leaves in a state that the plant could not take.
    std::optional<Variable> undecided(const Solution& solution) const;
    /// The planned shortfall, and the error that nobody takes, summed over the steps.
    double shortKw(const Solution& solution) const;
    /// Fills in the plan's cost, its steps, and the first set-points of everything but the cars.
    void read(const Solution& solution, Plan& plan) const;

private:
    /// A device that the site lacks has no variables, and its expressions are constants.
    struct Step {
        double residualKw = 0;
        FleetStep fleet;
        GridStep grid;
        std::optional<Variable> electrolyzerOn;
        Expression electrolyzerKw;
        std::optional<Variable> charging;
        Expression chargeKw;
        Expression dischargeKw;
        Response electrolyzer;
        Response battery;
        Level batteryKwh;
        Level tankKg;
        Expression untakenKw;
        Variable deliveredKg;
        Variable curtailedKw;
        Variable shortKw;
        Variable overKw;
    };
    void addElectrolyzer(LinearModel& model, const Step& before, Step& step, double hydrogenEurPerKg, bool integer);
    void addTank(LinearModel& model, const Step& before, Step& step, double hydrogenEurPerKg) const;
    void addBattery(LinearModel& model, const Step& before, Step& step, bool integer);
    void addBalance(LinearModel& model, const Forecast& forecast, Step& step) const;
    bool electrolyzerIsUndecided(const Solution& solution) const;

    const Neighbourhood* site_;
    Prices prices_;
    ErrorSharing sharing_;
    bool wasOn_ = false;
    std::vector<Step> steps_;  ///< the first holds the state that the plan starts from
};

}  // namespace capp
