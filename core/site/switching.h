#pragma once

#include <optional>

#include "core/site/plan_part.h"

namespace capp {

inline constexpr double cheapStartEur = internal::judged::cheapStartEur;

namespace internal {

/// Whether a sketched step has the unit's on and off. The dearer a start, the further ahead it is followed, so that no
/// result jumps at one price.
inline bool followsStarts(size_t k, double switchEur) {
    return switchEur > cheapStartEur &&
           static_cast<double>(k) <
               static_cast<double>(judged::detailedSteps) + (switchEur - cheapStartEur) / judged::startEurPerStep;
}

}  // namespace internal

/// Charges switchEur·|now − before|, written as 2·(starts) − (now − before) so that it takes one row. Returns the
/// starts.
inline Expression chargeSwitching(LinearModel& model, double switchEur, const Expression& now, const Expression& before,
                                  double mostStarts) {
    if (switchEur <= 0) {
        return {};
    }
    const Variable starts = model.variable("starts", 0, mostStarts);
    model.require("switch", starts >= now - before);
    model.charge(switchEur, 2 * starts - now + before);
    return starts;
}

/// The starts and stops of a single unit in a plan.
///
/// A relaxed unit that runs at a tenth of its rating pays a tenth of a start. Starting later then always looks cheaper
/// than starting now, and plan after plan puts it off. So where a plan ends with the run, its later starts are counted,
/// and on or off now is judged as if that count were whole. Other plans cost more that way, since they do not see the
/// stop that follows a start.
class Switching {
public:
    explicit Switching(double switchEur) : switchEur_(switchEur) {}

    void add(PlanStep& step, const Expression& on, const Expression& wasOn) {
        const Expression starts = chargeSwitching(step.model, switchEur_, on, wasOn, 1);
        if (step.k == 0) {
            starts_ = {};
            laterStarts_.reset();
        } else if (step.situation.endsRun() && switchEur_ > 0) {
            starts_ += starts;
            if (step.k + 1 == step.situation.horizon.size()) {
                laterStarts_ = step.model.variable("later_starts", 0, static_cast<double>(step.k));
                step.model.require("later_starts", *laterStarts_ == starts_);
            }
        }
    }

    std::optional<Variable> laterStarts() const { return laterStarts_; }

private:
    double switchEur_;
    Expression starts_;  ///< after the first step
    std::optional<Variable> laterStarts_;
};

}  // namespace capp
