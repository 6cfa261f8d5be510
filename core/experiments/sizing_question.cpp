#include "core/experiments/sizing_question.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/site_limits.h"
#include "core/experiments/capacity.h"
#include "core/systems/systems.h"

namespace capp {

Sizing::Sizing(const Experiment& experiment)
    : base_(&experiment.base), variations_(variationsOf(experiment)), costKey_(systemOf(experiment.base).costKey) {
    if (variations_.empty()) {
        throw InputError("sizing needs an input to vary, as in --vary tank.max_kg=100:2000");
    }
    for (const Variation& variation : variations_) {
        if (!variation.range) {
            throw InputError(
                fmt::format("{} needs a range of numbers: write from:to, or from:to:step", variation.key()));
        }
        // Without a step, sizes are round numbers, some hundreds of them over the range.
        const double fine =
            std::pow(10, std::floor(std::log10(std::max(variation.range->width(), tolerance::nothing) / 100)));
        SearchAxis axis{*variation.range, variation.step > 0                      ? variation.step
                                          : variation.spec->kind == Kind::Integer ? std::max(fine, 1.0)
                                                                                  : fine};
        const std::optional<Size> size = sizeNamed(*base_, variation.key());
        if (!whyVariedInVain(*base_, variations_, variation).empty()) {
            axis.range.low = axis.range.high = base_->optionalNumber(variation.key()).value_or(axis.range.low);
        } else if (size && size->leavesOut && axis.range.low == 0 && axis.range.width() > 0) {
            optional_.push_back(axes_.size());
        }
        axes_.push_back(axis);
    }
    for (const size_t axis : optional_) {
        const std::string needed(sizeNamed(*base_, variations_[axis].key()).value_or(Size()).needs);
        if (const auto found = std::ranges::find(variations_, needed, &Variation::key); found != variations_.end()) {
            needs_.emplace_back(axis, found - variations_.begin());
        }
    }
    requirements_ = internal::requirementsOf(experiment);
    keepWithinLimits();
}

// Each size may take all that the limits leave when the others are at their least.
void Sizing::keepWithinLimits() {
    std::map<std::string, double> lows;
    for (size_t i = 0; i < axes_.size(); ++i) {
        lows[variations_[i].key()] = axes_[i].range.low;
    }
    const Scenario least = withValues(*base_, lows);
    for (size_t i = 0; i < axes_.size(); ++i) {
        Span& range = axes_[i].range;
        const double most = internal::mostAllowed(least, variations_[i].key());
        if (most < range.low && range.width() > 0) {
            throw InputError(fmt::format("{} is to be at least {}, but the scenario's limits allow at most {}",
                                         variations_[i].key(), numberWord(range.low), numberWord(most)));
        }
        isCut_.push_back(most < range.high && range.width() > 0);
        range.high = std::clamp(most, range.low, range.high);
    }
}

Point Sizing::pointFrom(const Trial& plan) const {
    Point point;
    for (size_t i = 0; i < axes_.size(); ++i) {
        const std::string key = variations_[i].key();
        point.push_back(axes_[i].snapped(
            plan.values.contains(key)
                ? plan[key]
                : base_->optionalNumber(key).value_or(axes_[i].range.low + axes_[i].range.width() / 2)));
    }
    return point;
}

Point Sizing::withoutOrphans(Point point) const {
    for (const auto& [axis, needed] : needs_) {
        point[axis] = point[needed] == 0 ? 0 : point[axis];
    }
    return point;
}

Point Sizing::pointOf(const Job& job) {
    Point point;
    std::ranges::transform(job.settings, std::back_inserter(point),
                           [](const std::string& setting) { return parseNumber(valueIn(setting)).value_or(0); });
    return point;
}

Job Sizing::jobAt(const Point& point) const {
    Job job;
    for (size_t i = 0; i < point.size(); ++i) {
        job.settings.push_back(variations_[i].setting(numberWord(point[i])));
    }
    return job;
}

Job Sizing::presentJob() const {
    Point point = pointFrom({});
    for (size_t i = 0; i < point.size(); ++i) {
        const bool isAllPoints = variations_[i].key() == "contracts.points" && !base_->isSet("contracts.points");
        point[i] = base_->optionalNumber(isAllPoints ? "fleet.cars" : variations_[i].key()).value_or(point[i]);
    }
    return jobAt(point);
}

bool Sizing::isSearched(const Point& point) const {
    return std::ranges::equal(point, axes_, [](double value, const SearchAxis& axis) {
        return std::abs(axis.snapped(value) - value) <= tolerance::nothing * axis.grain;
    });
}

Job Sizing::capacityJob(const std::vector<SearchAxis>& axes) const {
    Job job{"capacity"};
    for (size_t i = 0; i < axes.size(); ++i) {
        if (isPlannedByCapacity(*base_, variations_[i].key()) && axes_[i].range.width() > 0) {
            job.settings.push_back(
                variations_[i].setting(numberWord(axes[i].range.low) + ":" + numberWord(axes[i].range.high)));
        }
    }
    const bool mustServe = std::ranges::any_of(
        requirements_, [](const Requirement& each) { return each.figure.key == "unserved_kwh" && each.atMost; });
    if (mustServe && !job.settings.empty()) {
        job.settings.emplace_back("serve=all");
    }
    return job;
}

std::optional<size_t> Sizing::connectionAxis() const {
    const auto found = std::ranges::find(variations_, "grid.import_limit_kw", &Variation::key);
    return found == variations_.end() ? std::nullopt : std::optional(static_cast<size_t>(found - variations_.begin()));
}

Merit Sizing::meritOf(const Trial& trial) const {
    if (std::isnan(trial[costKey_])) {
        return {1e18, 0};
    }
    double excess = connectionAxis() ? std::fmax(trial["connection_lacking_kw"] - tolerance::slight, 0) : 0;
    // The present design may lie beyond the ceilings that cut the axes short.
    const Point point = pointOf(trial.job);
    for (size_t i = 0; i < point.size(); ++i) {
        excess += isCutShort(i) ? std::max(point[i] - axes_[i].range.high, 0.0) : 0;
    }
    return {std::accumulate(requirements_.begin(), requirements_.end(), excess,
                            [&](double total, const Requirement& each) { return total + each.excess(trial); }),
            trial[costKey_]};
}

// The front is traced with a rising price on CO₂, and with the connection held.
std::vector<Job> sizingJobs(const Experiment& experiment) {
    const Sizing sizing(experiment);
    const Job plan = sizing.capacityJob(sizing.axes());
    if (plan.settings.empty()) {
        return {sizing.presentJob()};
    }
    std::vector<Job> jobs{plan, sizing.presentJob()};
    const std::optional<size_t> connection = sizing.connectionAxis();
    const int held = connection ? experiment.front / 2 : 0;
    for (int i = 0; connection && i < held; ++i) {
        std::vector<SearchAxis> axes = sizing.axes();
        Span& range = axes[*connection].range;
        range.low = range.high = range.low + (i + 0.5) / held * range.width();
        jobs.push_back(sizing.capacityJob(axes));
    }
    for (int i = 0; i < experiment.front - held; ++i) {
        jobs.emplace_back(plan).settings.push_back(
            "co2=" + numberWord(0.2 * std::pow(25, (i + 0.5) / (experiment.front - held))));
    }
    return jobs;
}

}  // namespace capp
