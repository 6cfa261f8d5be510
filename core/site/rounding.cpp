#include "core/site/rounding.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/common/limits.h"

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

bool Rounding::settle(Variable binary, std::optional<Variable> count) {
    std::array<std::optional<Merit>, 2> merits;
    std::array<double, 2> understated{};
    for (const size_t value : {0U, 1U}) {
        Solution& solution = value == 0 ? best_ : trial_;
        model_.setBounds(binary, static_cast<double>(value), static_cast<double>(value));
        solver_.solve(model_, solution);
        if (solution.usable()) {
            understated.at(value) = count ? understatedEur(solution, *count) : 0;
            merits.at(value) = Merit{shortKw_(solution), solution.cost + understated.at(value)};
        }
    }
    const size_t chosen = merits[1] && (!merits[0] || merits[1]->beats(*merits[0])) ? 1 : 0;
    if (chosen == 1) {
        std::swap(best_, trial_);
    }
    model_.setBounds(binary, static_cast<double>(chosen), static_cast<double>(chosen));
    std::optional<Merit>& other = merits.at(1 - chosen);
    if (other) {  // it will be held against solutions in which the count is relaxed
        other->cost -= understated.at(chosen);
    }
    decisions_.push_back({binary, static_cast<double>(1 - chosen), other});
    return best_.usable();
}

double Rounding::understatedEur(const Solution& relaxed, Variable count) {
    if (!isFractional(relaxed[count])) {
        return 0;
    }
    const double most = model_.column(count).upper;
    double wholeEur = unlimited;
    Solution whole;
    for (const auto& [lower, upper] : {std::pair(0.0, std::floor(relaxed[count])), {std::ceil(relaxed[count]), most}}) {
        model_.setBounds(count, lower, upper);
        solver_.solve(model_, whole);
        wholeEur = whole.usable() ? std::min(wholeEur, whole.cost) : wholeEur;
    }
    model_.setBounds(count, 0, most);
    return wholeEur < unlimited ? wholeEur - relaxed.cost : 0;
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
