#pragma once

#include <algorithm>
#include <utility>

#include "core/site/meters.h"
#include "core/site/plan.h"
#include "core/site/rule_choice.h"

namespace capp {

/// The order in which devices decide under the rules.
enum class Turn { Limits, Demand, Store, Convert, Cover, Sell, Deliver };

/// The coming step, as far as the rules have decided it.
struct RuleStep {
    const Neighbourhood& site;
    const Situation& now;
    const Forecast& forecast;
    Plan& plan;
    Balancing balancing;

    double flowKw = 0;                 ///< the electricity bus: what is asked of the grid
    double tankKg = now.state.tankKg;  ///< the hydrogen bus: the level at the step's end, before refills and deliveries
    double lowKw = 0;                  ///< what may be asked of the grid, once the error has its room
    double highKw = 0;
    double easyKw = 0;              ///< the most that sets no new peak on the bill
    double roomKw = 0;              ///< what balancing devices can still give for the error
    double excessKw = 0;            ///< that running units give beyond what is wanted of them
    std::span<double> furtherKw{};  ///< supply less use, by the places of the further buses
    double storableKw = 0;          ///< by which the stores could give less or take more

    const internal::RuleChoice& choice() const {
        static const Bag nothing;
        return (now.known != nullptr ? *now.known : nothing).of<internal::RuleChoice>();
    }
    PlannedStep& planned() const { return plan.steps.front(); }

    /// What the connection cannot cover.
    double lackingKw() const { return std::max(flowKw - highKw, 0.0); }

    /// That, or all the import if a source that costs so much a kWh is cheaper.
    double wantedKw(double eurPerKwh) const {
        return std::max(lackingKw(), eurPerKwh < forecast.savedPrice.value_or(forecast.importPrice) ? flowKw : 0);
    }

    /// The part of the error's bound that nothing has room for.
    double lackingRoomKw() const {
        const double gridKw =
            forecast.gridUp ? forecast.mostImportKw(site) - std::min(flowKw, highKw) : std::max(-flowKw, 0.0);
        return std::max(forecast.margin(site) - gridKw - roomKw, 0.0);
    }

    /// What the tank can give, with deliveries.
    double obtainableKg() const {
        return site.hydrogen.deliversAtOnce(forecast.gridUp) ? unlimited : std::max(tankKg - site.tank.minKg, 0.0);
    }

    /// In kW, or in kg an hour. A use is negative, and the only way with hydrogen.
    void give(Bus bus, double rate) {
        if (bus == Bus::Hydrogen) {
            draw(-site.stepHours * rate);
        } else if (bus == Bus::Electricity) {
            flowKw -= rate;
        } else {
            furtherKw[internal::placeOf(bus)] += rate;
        }
    }
    /// Takes hydrogen for something other than the fuel cell cars.
    void draw(double kg) {
        tankKg -= kg;
        planned().drawnKg += kg;
        plan.first.drawnKg += kg;
    }
};

/// A device's rule. It may remember what it has seen, but is told nothing beyond the coming step.
class RulePart : public internal::Metered {
public:
    RulePart() = default;
    virtual ~RulePart() = default;
    RulePart(const RulePart&) = delete;
    RulePart& operator=(const RulePart&) = delete;

    /// Of those with the same turn, the cheapest kWh goes first.
    virtual std::pair<Turn, double> rank(const Situation& now) const = 0;
    virtual void decide(RuleStep& step) = 0;
    /// After every device has decided.
    virtual void finish(RuleStep& /*step*/) {}
};

}  // namespace capp
