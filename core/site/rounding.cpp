#include "core/site/rounding.h"

#include <algorithm>
#include <cmath>

#include "core/common/tolerance.h"

namespace capp {

bool Rounding::Merit::beats(const Merit& other, double byEur) const {
    const double moreShortKw = shortKw - other.shortKw;
    return moreShortKw <= -tolerance::nothing || (moreShortKw <= tolerance::nothing && cost < other.cost - byEur);
}

bool Rounding::solve() {
    decisions_.clear();
    solver_.solve(model_, best_);
    return best_.usable();
}

bool Rounding::tryCurrentBounds() {
    solver_.solve(model_, trial_);
    if (!trial_.usable() || (best_.usable() && !meritOf(trial_).beats(meritOf(best_)))) {
        return false;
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
    decisions_.push_back({binary, 1 - chosen, trial_.usable() ? std::optional(meritOf(trial_)) : std::nullopt});
    return best_.usable();
}

void Rounding::reconsider(double leastGainEur, const std::function<void()>& open, const std::function<bool()>& finish) {
    if (decisions_.empty()) {
        return;
    }
    const Merit reached = meritOf(best_);
    const auto doubtful = std::ranges::find_if(
        decisions_, [&](const Decision& each) { return each.other && each.other->beats(reached, leastGainEur); });
    if (doubtful == decisions_.end()) {
        return;
    }
    std::for_each(doubtful, decisions_.end(), [&](const Decision& each) { model_.setBounds(each.binary, 0, 1); });
    model_.setBounds(doubtful->binary, doubtful->otherValue, doubtful->otherValue);
    open();
    Solution first = best_;
    if (!(solve() && finish() && meritOf(best_).beats(reached))) {
        best_ = std::move(first);
    }
}

bool Rounding::branchAndBound(const SearchLimits& limits) {
    decisions_.clear();
    best_ = solveMip(model_, limits, stop_);
    for (size_t j = 0; best_.usable() && j < best_.values.size(); ++j) {
        if (model_.columns()[j].integer) {
            model_.setBounds({j}, std::round(best_.values[j]), std::round(best_.values[j]));
        }
    }
    return best_.usable();
}

}  // namespace capp
