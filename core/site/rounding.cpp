#include "core/site/rounding.h"

#include <cmath>

#include "core/common/tolerance.h"

namespace capp {

bool Rounding::solve() {
    solver_.solve(model_, best_);
    return best_.usable();
}

bool Rounding::tryCurrentBounds() {
    solver_.solve(model_, trial_);
    if (!trial_.usable()) {
        return false;
    }
    if (best_.usable()) {
        const double moreShortKw = shortKw_(trial_) - shortKw_(best_);
        if (moreShortKw > tolerance::nothing || (moreShortKw > -tolerance::nothing && trial_.cost >= best_.cost)) {
            return false;
        }
    }
    std::swap(best_, trial_);
    return true;
}

bool Rounding::settle(Variable binary) {
    double chosen = 0;
    forget();
    for (const double value : {0.0, 1.0}) {
        model_.setBounds(binary, value, value);
        chosen = tryCurrentBounds() ? value : chosen;
    }
    model_.setBounds(binary, chosen, chosen);
    return best_.usable();
}

bool Rounding::branchAndBound(const SearchLimits& limits) {
    best_ = solveMip(model_, limits, stop_);
    for (size_t j = 0; best_.usable() && j < best_.values.size(); ++j) {
        if (model_.columns()[j].integer) {
            model_.setBounds({j}, std::round(best_.values[j]), std::round(best_.values[j]));
        }
    }
    return best_.usable();
}

}  // namespace capp
