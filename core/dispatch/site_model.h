#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "core/dispatch/controller.h"
#include "core/site/plan_part.h"

namespace capp {

/// A plan's problem: the devices' parts, and the buses that join them.
class SiteModel {
public:
    explicit SiteModel(const PlanSetup& setup);
    /// Without the units that the caller then brings to each step.
    SiteModel(const Neighbourhood& site, Prices prices, Pricing pricing)
        : SiteModel(PlanSetup{site, prices, pricing}) {}

    /// The whole horizon, with whole numbers in so many of its first steps, and a sketch after so many.
    void build(LinearModel& model, const Situation& situation, size_t wholeSteps,
               size_t detailedSteps = std::numeric_limits<size_t>::max());

    void begin(const Situation& situation);

    /// The caller's units take their shares from this before their step is added.
    ErrorSharing& sharing() { return sharing_; }

    /// Adds the next step. Without `integer`, its on and off decisions are relaxed.
    void addStep(LinearModel& model, const Situation& situation, const FleetStep& units, bool integer);

    /// A binary of the first step that a relaxed solution leaves in a state that the plant could not take.
    std::optional<Variable> undecided(const Solution& solution) const;

    /// Settles one decision after another, until the plant can take the first step. False if one has no feasible
    /// alternative.
    bool round(Rounding& rounding);

    /// The planned shortfall, and the error that nobody takes, summed over the steps.
    double shortKw(const Solution& solution) const;

    /// Fills in the plan's cost, its steps and its first set-points.
    void read(const Solution& solution, Plan& plan) const;

private:
    /// What closes the bus.
    struct Step {
        Variable curtailedKw;
        Variable shortKw;
        Variable overKw;
        std::optional<Variable> untakenKw;
        std::optional<Variable> curtailedShareKw{};
    };

    void addParts(PlanStep& step);
    void closeFurtherBuses(PlanStep& step) const;
    void open(LinearModel& model);
    const PlanPart* undecidedPart(const Solution& solution) const;
    bool decide(Rounding& rounding);
    void findGaps(const Situation& situation);

    const Neighbourhood* site_;
    ErrorSharing sharing_;
    std::vector<std::unique_ptr<PlanPart>> parts_;
    std::optional<Situation> situation_;
    std::vector<Step> steps_;
    std::vector<FleetStep> brought_;
    std::vector<Expression> furtherKw_;
    std::vector<double> gapsKw_;
};

}  // namespace capp
