#include "core/report/calendar.h"

#include <algorithm>

#include "core/common/numerics.h"
#include "core/profiles/input_builder.h"
#include "core/results/plots.h"

namespace capp {
namespace {

bool liesSouth(const Scenario& scenario) {
    try {
        return scenario.uses("site.latitude") && InputBuilder(scenario).position().latitude < 0;
    } catch (const InputError&) {
        return false;  // a stored result outlives the readers of its weather file
    }
}

double meanOver(const std::vector<double>& values, StepRange steps) {
    return mean(std::span(values).subspan(steps.first, steps.size()));
}

}  // namespace

Calendar::Calendar(const Subject& subject)
    : axis_(subject.result().axis),
      needKw_(subject.needKw()),
      hasShortage_(subject.value("unserved_kwh") >= 0.05),
      hardshipKw_(hasShortage_ ? subject.values("unserved_kw") : positivePart(needKw_)),
      isSouth_(liesSouth(subject.scenario())) {
    for (size_t k = 0; k < needKw_.size(); ++k) {
        if (k == 0 || dayOf(axis_.clockAt(k)) != dayOf(axis_.clockAt(k - 1))) {
            days_.push_back({k, k});
        }
        ++days_.back().end;
    }
}

std::vector<StepRange> Calendar::stretches(size_t length) const {
    std::vector<StepRange> all;
    length = std::min(length, days_.size());
    for (size_t first = 0; first + length <= days_.size(); ++first) {
        all.push_back({days_[first].first, days_[first + length - 1].end});
    }
    return all;
}

StepRange Calendar::hardestDays(size_t length) const {
    return std::ranges::max(stretches(length), {}, [&](StepRange steps) {
        return std::pair(meanOver(hardshipKw_, steps) * static_cast<double>(steps.size()), meanOver(needKw_, steps));
    });
}

std::optional<StepRange> Calendar::typicalDays(size_t length, bool inSummer) const {
    std::vector<StepRange> all = stretches(length);
    std::erase_if(all, [&](StepRange steps) {
        const bool isCutShort =
            static_cast<double>(steps.size()) * axis_.stepHours() < 24 * static_cast<double>(length) - 1;
        return isCutShort || (inSummer && !(isSummer(steps.first) && isSummer(steps.end - 1)));
    });
    std::stable_sort(all.begin(), all.end(),
                     [&](StepRange a, StepRange b) { return meanOver(needKw_, a) < meanOver(needKw_, b); });
    return all.empty() ? std::nullopt : std::optional(all[all.size() / 2]);
}

size_t Calendar::hardestEveningStep() const {
    const auto rank = [&](size_t k) {
        const double hour = hourOf(axis_.clockAt(k));
        return std::tuple(hour >= 17 && hour < 23, hardshipKw_[k], needKw_[k]);
    };
    size_t hardest = 0;
    for (size_t k = 1; k < needKw_.size(); ++k) {
        hardest = rank(k) > rank(hardest) ? k : hardest;
    }
    return hardest;
}

std::optional<size_t> Calendar::greatestSurplusStep() const {
    const auto rank = [&](size_t k) { return std::pair(isSummer(k), -needKw_[k]); };
    std::optional<size_t> greatest;
    for (size_t k = 0; k < needKw_.size(); ++k) {
        if (needKw_[k] < -tolerance::slight && (!greatest || rank(k) > rank(*greatest))) {
            greatest = k;
        }
    }
    return greatest;
}

size_t Calendar::peakIn(StepRange steps) const {
    const auto part = std::span(needKw_).subspan(steps.first, steps.size());
    return steps.first + static_cast<size_t>(std::ranges::max_element(part) - part.begin());
}

StepRange Calendar::dayWith(size_t step) const {
    return *std::ranges::upper_bound(days_, step, {}, &StepRange::end);
}

bool Calendar::isSummer(size_t step) const {
    return (monthOf(axis_.clockAt(step)) + 1) % 12 / 3 == (isSouth_ ? 0 : 2);
}

}  // namespace capp
