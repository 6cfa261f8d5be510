#include "core/experiments/pattern_search.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/common/tolerance.h"

namespace capp {
namespace {

constexpr double worthwhile = 0.0025;

class PatternSearch {
public:
    PatternSearch(const std::vector<SearchAxis>& axes, size_t budget, const JudgePoints& judge)
        : axes_(&axes), budget_(budget), judge_(&judge) {
        for (const SearchAxis& axis : axes) {
            reach_.push_back(std::max(axis.range.width() / 8, axis.grain));
        }
    }

    void run(const std::vector<Point>& starts) {
        tryAll(starts);
        if (known_.at(best_).excess > 0) {  // bigger usually meets more limits
            Point top;
            std::ranges::transform(*axes_, std::back_inserter(top),
                                   [](const SearchAxis& axis) { return axis.snapped(axis.range.high); });
            tryAll({along(best_, top, 0.5), top});
        }
        std::vector<bool> settled(axes_->size());
        Point settledAt = best_;
        while (known_.size() < budget_) {
            if (std::ranges::count(settled, false) == 0) {
                // Axes that were settled before the others moved get another look.
                if (std::exchange(settledAt, best_) == best_ ||
                    !(known_.at(best_).cost < lastCost_ - worthwhile * std::abs(lastCost_))) {
                    return;
                }
                lastCost_ = known_.at(best_).cost;
                settled.assign(settled.size(), false);
            }
            round(settled);
        }
    }

private:
    Point along(const Point& from, const Point& to, double share) const {
        Point point;
        for (size_t i = 0; i < from.size(); ++i) {
            point.push_back((*axes_)[i].snapped(std::lerp(from[i], to[i], share)));
        }
        return point;
    }

    Point moved(Point point, size_t axis, double by) const {
        point[axis] = (*axes_)[axis].snapped(point[axis] + by);
        return point;
    }

    /// An odd batch would leave a core idle, so it takes the first of the spares that is new.
    void tryAll(const std::vector<Point>& points, const std::vector<Point>& spares = {}) {
        std::vector<Point> fresh;
        const auto add = [&](const Point& point) {
            if (!known_.contains(point) && std::ranges::count(fresh, point) == 0 &&
                known_.size() + fresh.size() < std::max<size_t>(budget_, 1)) {
                fresh.push_back(point);
            }
        };
        std::ranges::for_each(points, add);
        for (size_t i = 0; i < spares.size() && fresh.size() % 2 == 1; ++i) {
            add(spares[i]);
        }
        const std::vector<Merit> merits = (*judge_)(fresh);
        for (size_t i = 0; i < fresh.size(); ++i) {
            known_[fresh[i]] = merits[i];
            best_ = best_.empty() || merits[i] < known_.at(best_) ? fresh[i] : best_;
        }
    }

    /// Where along the axis the best point seems to lie, given the two probes. Also adjusts the axis' reach.
    double suggest(const Point& centre, size_t axis, bool& settled) {
        const Point lower = moved(centre, axis, -reach_[axis]);
        const Point upper = moved(centre, axis, reach_[axis]);
        const Merit here = known_.at(centre);
        const Merit below = known_.contains(lower) ? known_.at(lower) : here;
        const Merit above = known_.contains(upper) ? known_.at(upper) : here;
        const double enough = worthwhile * std::abs(here.cost);
        if (std::min(below, above) < here) {
            settled = here.excess == 0 && here.cost - std::min(below, above).cost < enough / 4;
            reach_[axis] *= 1.5;
            return (below < above ? lower : upper)[axis];
        }
        // Convexity bounds the gain inside the bracket by the larger rise, and a limit's edge by the saving beyond it.
        const double promise = std::max(std::abs(below.cost - here.cost), std::abs(above.cost - here.cost)) /
                               (below.excess + above.excess > 0 ? 1 : 3);
        settled = reach_[axis] <= (*axes_)[axis].grain || (here.excess == 0 && promise < enough);
        reach_[axis] = std::max(reach_[axis] / (settled ? 1 : 2.5), (*axes_)[axis].grain);
        const double left = centre[axis] - lower[axis];
        const double right = upper[axis] - centre[axis];
        const double bend = left * (above.cost - here.cost) + right * (below.cost - here.cost);
        const bool isSmooth = below.excess + above.excess == 0 && left > 0 && right > 0 && bend > 0;
        return centre[axis] +
               (isSmooth
                    ? (right * right * (below.cost - here.cost) - left * left * (above.cost - here.cost)) / bend / 2
                    : 0);
    }

    void round(std::vector<bool>& settled) {
        const Point centre = best_;
        std::vector<Point> probes;
        std::vector<Point> nearer;
        for (size_t axis = 0; axis < settled.size(); ++axis) {
            if (!settled[axis]) {
                probes.insert(probes.end(), {moved(centre, axis, -reach_[axis]), moved(centre, axis, reach_[axis])});
                nearer.insert(nearer.end(),
                              {moved(centre, axis, -reach_[axis] / 2.5), moved(centre, axis, reach_[axis] / 2.5)});
            }
        }
        tryAll(probes, nearer);
        Point target = centre;
        for (size_t axis = 0; axis < settled.size(); ++axis) {
            if (bool done = false; !settled[axis]) {
                target[axis] = suggest(centre, axis, done);
                settled[axis] = done;
            }
        }
        // Where the probes found something better, further the same way may be better still.
        tryAll({along(centre, target, 1), along(centre, target, best_ == centre ? 0.5 : 2)}, nearer);
    }

    const std::vector<SearchAxis>* axes_;
    size_t budget_;
    const JudgePoints* judge_;
    std::vector<double> reach_;
    std::map<Point, Merit> known_;
    Point best_;
    double lastCost_ = 1e300;
};

}  // namespace

double SearchAxis::snapped(double value) const {
    return range.low + grain * std::clamp(std::round((value - range.low) / grain), 0.0,
                                          std::floor(range.width() / grain + tolerance::rounding));
}

void searchPattern(const std::vector<SearchAxis>& axes, const std::vector<Point>& starts, size_t budget,
                   const JudgePoints& judge) {
    PatternSearch(axes, budget, judge).run(starts);
}

}  // namespace capp
