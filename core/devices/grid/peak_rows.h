#pragma once

#include <vector>

#include "core/site/plan_part.h"

namespace capp::internal {

/// One meter's demand charges in a plan.
class PeakRows {
public:
    PeakRows(const Neighbourhood& site, bool isPlant) : site_(&site), isPlant_(isPlant) {}

    void begin(const Situation& situation);
    bool exist() const { return !charges_.empty(); }
    /// Whether control has learned peaks to hold.
    bool haveTargets() const { return haveTargets_; }
    /// The least of the targets that hold in the step, or what each has paid for if that is more.
    double heldKw(const Forecast& forecast) const;
    /// The dearest kW of the plan, for each of its hours.
    double mostEurPerKwh() const;

    void add(PlanStep& step, const Expression& highestKw);

private:
    struct Charge {
        size_t number;
        double paidKw;
        size_t endStep;                   ///< of this month
        std::array<Variable, 2> peaks{};  ///< of this month and the next
        std::array<bool, 2> isPriced{};
    };

    Tariff::Month monthOf(const Charge& charge, const Forecast& forecast) const {
        return isPlant_ ? forecast.tariff->plant->demandAt(charge.number, forecast.step)
                        : forecast.demand(charge.number);
    }

    const Neighbourhood* site_;
    bool isPlant_;
    std::span<const Forecast> horizon_;
    size_t firstStep_ = 0;
    double steps_ = 0;
    double mostKw_ = 0;
    bool haveTargets_ = false;
    std::vector<Charge> charges_;
};

}  // namespace capp::internal
