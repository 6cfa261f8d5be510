// The search for the best sizes, and for the best without each device.

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/experiments/sizing_question.h"

namespace capp {
namespace {

using Axes = std::vector<SearchAxis>;

class SizeSearch {
public:
    SizeSearch(const Experiment& experiment, const Evaluate& evaluate) : sizing_(experiment), evaluate_(&evaluate) {
        const size_t axes = sizing_.axes().size();
        budget_ = experiment.runs > 0 ? static_cast<size_t>(experiment.runs)
                                      : 25 * axes * (axes + 1) + static_cast<size_t>(experiment.front);
    }

    internal::SearchEnd run(const std::vector<Trial>& first) {
        std::vector<Point> starts;
        std::ranges::transform(first, std::back_inserter(starts),
                               [&](const Trial& trial) { return sizing_.pointFrom(trial); });
        // The present design is no start worth a run of its own where it lies off the search's grid.
        if (first.size() > 1 && first.front().error.empty() &&
            !sizing_.isSearched(Sizing::pointOf(sizing_.presentJob()))) {
            starts.erase(starts.begin() + 1);
        }
        Axes axes = sizing_.axes();
        internal::SearchEnd end{search(axes, starts)};
        // Once it is better without a device, each of the others is left out as well.
        for (Point before; (before.empty() || !haveSameDevices(before, best_)) && tried_.size() < budget_;) {
            before = best_;
            end.needed.clear();
            leaveEachOut(axes, end);
            for (const size_t axis : sizing_.optionalAxes()) {
                axes[axis].range.high = best_[axis] == 0 ? 0 : axes[axis].range.high;
            }
        }
        end.hasConverged = end.hasConverged && tried_.size() < budget_;
        return end;
    }

private:
    bool haveSameDevices(const Point& a, const Point& b) const {
        return std::ranges::all_of(sizing_.optionalAxes(),
                                   [&](size_t axis) { return (a[axis] == 0) == (b[axis] == 0); });
    }

    std::vector<Merit> judge(std::vector<Point> points) {
        std::vector<Job> jobs;
        for (Point& point : points) {
            point = sizing_.withoutOrphans(point);
            jobs.push_back(sizing_.jobAt(point));
        }
        std::vector<Merit> merits;
        for (const Trial& trial : (*evaluate_)(jobs)) {
            const Point& point = points[merits.size()];
            tried_[point] = merits.emplace_back(sizing_.meritOf(trial));
            best_ = best_.empty() || merits.back() < tried_.at(best_) ? point : best_;
        }
        return merits;
    }

    std::vector<Point> triedWithin(const Axes& axes) const {
        std::vector<Point> points;
        for (const auto& [point, merit] : tried_) {
            if (std::ranges::equal(point, axes,
                                   [](double value, const SearchAxis& axis) { return value <= axis.range.high; })) {
                points.insert(points.begin(), point);
            }
        }
        return points;
    }

    Point bestWithin(const Axes& axes) const {
        return std::ranges::min(triedWithin(axes),
                                [&](const Point& a, const Point& b) { return tried_.at(a) < tried_.at(b); });
    }

    /// It starts also from the designs within the axes that have been tried. Gives whether it converged.
    bool search(const Axes& axes, const std::vector<Point>& starts,
                size_t mostNew = std::numeric_limits<size_t>::max()) {
        const size_t allowed = std::min(mostNew, budget_ - std::min(budget_, tried_.size()));
        std::vector<Point> all = triedWithin(axes);
        const size_t known = all.size();
        all.insert(all.end(), starts.begin(), starts.end());
        return allowed > 0 && searchPattern(axes, all, known + allowed,
                                            [this](const std::vector<Point>& points) { return judge(points); });
    }

    Axes without(Axes axes, size_t axis) const {
        Point top;
        std::ranges::transform(axes, std::back_inserter(top), [](const SearchAxis& each) { return each.range.high; });
        top[axis] = 0;
        top = sizing_.withoutOrphans(top);
        for (size_t i = 0; i < axes.size(); ++i) {
            axes[i].range.high = top[i];
        }
        return axes;
    }

    /// The best design within the axes, less each device that earns next to nothing in it.
    Point withoutTokens(const Axes& axes) {
        constexpr double leastEarning = 0.001;
        Point point = bestWithin(axes);
        const Merit best = tried_.at(point);
        for (const size_t axis : sizing_.optionalAxes()) {
            Point fewer = point;
            fewer[axis] = 0;
            if (point[axis] > 0 && tried_.size() < budget_ &&
                judge({fewer}).front() < Merit{best.excess, best.cost + leastEarning * std::abs(best.cost)}) {
                point = sizing_.withoutOrphans(fewer);
            }
        }
        return point;
    }

    // The year's LP gives each search its start, and tells where no design could serve the load.
    void leaveEachOut(const Axes& axes, internal::SearchEnd& end) {
        constexpr size_t runsToMeetLimits = 8;
        std::vector<size_t> leftOut;
        std::ranges::copy_if(sizing_.optionalAxes(), std::back_inserter(leftOut),
                             [&](size_t axis) { return best_[axis] > 0; });
        std::vector<Job> plans;
        std::ranges::transform(leftOut, std::back_inserter(plans),
                               [&](size_t axis) { return sizing_.capacityJob(without(axes, axis)); });
        const bool hasPlans = !plans.empty() && !plans.front().settings.empty();
        const std::vector<Trial> planned = hasPlans ? (*evaluate_)(plans) : std::vector<Trial>(plans.size());
        const Point whole = best_;
        for (size_t i = 0; i < leftOut.size() && tried_.size() < budget_; ++i) {
            const Axes fewer = without(axes, leftOut[i]);
            Point start;
            for (size_t axis = 0; axis < axes.size(); ++axis) {
                const double size = planned[i][sizing_.variations()[axis].key()];
                start.push_back(fewer[axis].snapped(std::isnan(size) ? whole[axis] : size));
            }
            if (judge({start}).front().excess > 0 && !(planned[i]["unserved_kwh"] > 1)) {
                search(fewer, {}, runsToMeetLimits);
            }
            if (tried_.at(bestWithin(fewer)).excess > 0) {
                end.needed.push_back(leftOut[i]);
            } else if (search(fewer, {})) {
                end.alternatives.push_back(withoutTokens(fewer));
            } else {
                end.hasConverged = false;
            }
        }
    }

    Sizing sizing_;
    const Evaluate* evaluate_;
    size_t budget_ = 0;
    std::map<Point, Merit> tried_;
    Point best_;
};

}  // namespace

internal::SearchEnd internal::searchWithAlternatives(const Experiment& experiment, const std::vector<Trial>& first,
                                                     const Evaluate& evaluate) {
    return SizeSearch(experiment, evaluate).run(first);
}

bool searchSizes(const Experiment& experiment, const std::vector<Trial>& first, const Evaluate& evaluate) {
    return internal::searchWithAlternatives(experiment, first, evaluate).hasConverged;
}

}  // namespace capp
