#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "core/site/error_sharing.h"
#include "core/site/meters.h"
#include "core/site/rounding.h"
#include "core/site/storage_values.h"

namespace capp {

/// What holds for all the plans of a run.
struct PlanSetup {
    const Neighbourhood& site;
    Prices prices = Prices::Convex;
    Pricing pricing = Pricing::Mean;
    std::optional<FleetModel> fleetModel{};  ///< unset where the caller plans the fuel cell cars itself
    size_t readyCars = 0;                    ///< that are kept fuelled for an hour

    static PlanSetup pooled(const Neighbourhood& site, Prices prices, size_t ready) {
        return {site, prices, Pricing::Mean, FleetModel::Pooled, ready};
    }
    static PlanSetup exact(const Neighbourhood& site, Prices prices) {
        return {site, prices, Pricing::WorstCase, FleetModel::PerCar};
    }
};

/// What the fuel cell cars do in one step, however they are modelled.
struct FleetStep {
    Expression powerKw;
    Expression carsOn;
    Expression refillKg;
    Expression swingKw;

    void read(const Solution& solution, PlannedStep& step) const {
        step.fuelCellKw = solution[powerKw];
        step.carsGenerating = solution[carsOn];
        step.carsSwingKw = solution[swingKw];
    }
};

/// One step of a plan, with the buses that the devices add to.
struct PlanStep {
    LinearModel& model;
    ErrorSharing& sharing;
    const Situation& situation;
    size_t k;
    const Forecast& forecast;
    double hours;
    bool integer;  ///< if not, on and off are relaxed

    /// For each step of a plan that has a sketch and shares errors: by how much its demand passes all firm power.
    std::span<const double> gapsKw{};

    Expression supplyKw{};
    Expression gridShareKw{};  ///< of the error
    Expression madeKg{};
    Expression takenKg{};
    Expression spareUse{};  ///< from 0 to 1: how much of its most a use takes that must leave keptKg() in the tank
    Expression driftKg{};   ///< what the error adds to how far the tank's level can stray
    double mostDriftKg = 0;
    bool hasHydrogen = false;           ///< a device is on that bus, whatever it does in this step
    std::span<Expression> furtherKw{};  ///< supply less use, by the places of the further buses
    double reserveShare = 1;            ///< of the site's reserve, that the store in hand is to hold
    Expression homesSupplyKw{};  ///< the part of the supply that is behind the homes' meters, if they have their own

    /// In kW, or in kg an hour. A use is negative. What is given to a bus that the site lacks is lost.
    void give(Bus bus, const Expression& rate, double sign = 1) {
        if (bus != Bus::Hydrogen) {
            if (bus == Bus::Electricity || internal::placeOf(bus) < furtherKw.size()) {
                (bus == Bus::Electricity ? supplyKw : furtherKw[internal::placeOf(bus)]).add(sign, rate);
            }
            return;
        }
        (sign > 0 ? madeKg : takenKg).add(hours, rate);
        hasHydrogen = true;
    }

    /// Where values are learned, ties are broken by so much for a kWh and an hour.
    double tieEur() const { return situation.learnedEurPerKwh ? internal::judged::tieEur : 0; }
    /// Of plans that cost the same, takes the one that fills this store first and empties it last. `weight` is 1 for a
    /// kWh in a battery.
    void preferFull(const Expression& level, double levelNow, double weight) const {
        if (tieEur() > 0) {
            model.charge(-weight * tieEur() * hours, level - levelNow);
        }
    }

    void add(const FleetStep& fleet) {
        supplyKw += fleet.powerKw;
        takenKg += fleet.refillKg;
        hasHydrogen = true;
    }
};

/// What follows a plan's last step, where the worth of stored energy is learned.
struct PlanEnd {
    LinearModel& model;
    const Situation& situation;
    const StorageValues& values;
    Expression gainKg{};  ///< over the plan, of all on the hydrogen bus

    /// Where the plan ends with the run, charges for what a store of electricity lacks of its start.
    void settle(const Expression& lackingKwh) const {
        const Variable kwh = model.variable("made_up", 0, unlimited);
        model.require("made_up", kwh >= lackingKwh);
        model.charge(situation.settledEurPerKwh.value_or(0), kwh);
    }
};

/// A device's variables and rows in a plan. Only numbers should change from plan to plan, and a name should
/// mean the same in every step, so that the solver can keep its matrix and slide its basis.
class PlanPart : public internal::Metered {
public:
    PlanPart() = default;
    virtual ~PlanPart() = default;
    PlanPart(const PlanPart&) = delete;
    PlanPart& operator=(const PlanPart&) = delete;

    virtual void begin(const Situation& situation) = 0;
    virtual void add(PlanStep& step) = 0;
    /// After every part has added to the step.
    virtual void join(PlanStep& /*step*/, Variable /*curtailedKw*/, Variable /*shortKw*/) {}
    virtual void close(PlanEnd& /*end*/) {}
    /// The most that it can supply in that step, for as long as it is asked to.
    virtual double firmKw(const Forecast& /*forecast*/, size_t /*k*/) const { return 0; }

    /// After begin(): what a kWh costs that the plan has no room for, if the device can find it without shedding load.
    virtual double shortfallEurPerKwh() const { return unlimited; }

    /// Gives the first step the limits that it has before settle(): when the model is built, and after each binary.
    virtual void open(LinearModel& /*model*/) {}
    /// A binary of the first step that a relaxed solution leaves in a state that the plant could not take.
    virtual std::optional<Variable> undecided(const Solution& /*solution*/) const { return std::nullopt; }
    /// How often it starts after the first step, where that must be whole for its binary to be judged fairly.
    virtual std::optional<Variable> laterStarts() const { return std::nullopt; }
    /// Whether its single units can do what the solution asks of them together.
    virtual bool isSettled(const Solution& /*solution*/) { return true; }
    /// If not, it narrows its limits and solves again. False if that fails.
    virtual bool settle(Rounding& /*rounding*/) { return true; }

    /// Fills in its part of the plan's steps, and its set-points.
    virtual void read(const Solution& solution, const Situation& situation, Plan& plan) const = 0;
    /// After every part has been read.
    virtual void finish(const Solution& /*solution*/, const Situation& /*situation*/, Plan& /*plan*/) {}
};

/// A level that ErrorSharing::store made, in a form that is cheap to keep for each step.
struct LevelVariables {
    explicit LevelVariables(const Level& level)
        : low{level.low.terms().front().index}, high{level.high.terms().front().index} {}

    double middle(const Solution& solution) const { return (solution[low] + solution[high]) / 2; }

    Variable low;
    Variable high;
};

inline constexpr double firmHours = internal::judged::firmHours;

namespace internal {

/// Later steps of a pooled plan are relaxed, so a car may turn out to be needed at shorter notice than it takes to
/// fill.
inline size_t readyUnits(const Neighbourhood& site, std::span<const Forecast> forecasts, bool expectsOutages) {
    if (site.cars.empty() || (site.control.balancing == Balancing::Grid && !expectsOutages)) {
        return 0;
    }
    const double peakKw = expectsOutages ? std::ranges::max(forecasts, {}, &Forecast::residualKw).residualKw : 0;
    const double neededKw = std::max(peakKw, site.electrolyzer.minKw) + 2 * site.control.marginKw;
    const double carKw = std::max(std::ranges::max(site.cars, {}, &Car::maxKw).maxKw, 1.0);
    return static_cast<size_t>(std::min(std::ceil(neededKw / carKw), static_cast<double>(site.cars.size())));
}

}  // namespace internal

}  // namespace capp
