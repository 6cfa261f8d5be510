#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include "core/common/tolerance.h"
#include "core/solver/lp_solver.h"
#include "core/solver/mip_solver.h"

namespace capp {

inline bool isFractional(double value) {
    return std::abs(value - std::round(value)) > tolerance::rounding;
}

/// Settles the whole numbers of a relaxed plan, by solving the alternatives of one decision after another.
class Rounding {
public:
    /// `shortKw` gives the load that a solution leaves unserved.
    Rounding(std::function<double(const Solution&)> shortKw, const StopFlag* stop)
        : shortKw_(std::move(shortKw)), stop_(stop), solver_(stop) {}

    LinearModel& model() { return model_; }
    const Solution& best() const { return best_; }

    /// Says that the last model was this many like steps, and that the next one starts a step later.
    void slide() { solver_.slide(); }

    /// Solves the model as it stands, whatever was best before. False if that fails.
    bool solve();

    /// Starts a decision: the next alternative that can be solved is the best so far.
    void forget() { best_.status = SolveStatus::Failed; }

    /// Keeps the solution if it is the best so far. Rounding never buys a lower cost with more shortfall.
    bool tryCurrentBounds();

    /// Fixes it at the better of 0 and 1. False if neither can be solved. With a `count`, each is judged by what it
    /// would cost if that were whole.
    bool settle(Variable binary, std::optional<Variable> count);

    /// A binary is settled while the decisions after it are still relaxed, so those may make it dearer than what was
    /// turned down. This takes the first such binary the other way, has `finish` settle the rest again, and keeps the
    /// better end.
    void reconsider(double leastGainEur, const std::function<void()>& open, const std::function<bool()>& finish);

    /// Lets CBC decide all whole numbers together, and fixes them.
    bool branchAndBound(const SearchLimits& limits);

private:
    /// What solutions are compared by.
    struct Merit {
        double shortKw;
        double cost;

        bool beats(const Merit& other, double byEur = 0) const;
    };
    struct Decision {
        Variable binary;
        double otherValue;
        std::optional<Merit> other;  ///< if that could be solved
    };

    Merit meritOf(const Solution& solution) const { return {shortKw_(solution), solution.cost}; }
    /// How much more it would cost if the count were whole.
    double understatedEur(const Solution& relaxed, Variable count);

    std::function<double(const Solution&)> shortKw_;
    const StopFlag* stop_;
    LinearModel model_;
    LpSolver solver_;
    Solution best_;
    Solution trial_;
    std::vector<Decision> decisions_;  ///< since the last solve()
};

}  // namespace capp
