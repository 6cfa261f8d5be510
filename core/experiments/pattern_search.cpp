#include "core/experiments/pattern_search.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/common/random.h"
#include "core/common/tolerance.h"
#include "core/experiments/local_fit.h"

namespace capp {
namespace {

/// Of the cost.
constexpr double worthwhile = 0.001;

class PatternSearch {
public:
    PatternSearch(const std::vector<SearchAxis>& axes, size_t budget, const JudgePoints& judge)
        : axes_(&axes), budget_(std::max<size_t>(budget, 1)), judge_(&judge) {}

    bool run(const std::vector<Point>& starts) {
        tryAll(starts);
        // Bigger usually meets more limits.
        Point top;
        std::ranges::transform(*axes_, std::back_inserter(top),
                               [](const SearchAxis& axis) { return axis.snapped(axis.range.high); });
        const Point first = best_;
        for (double share = 1.0 / 32; share < 1 && known_.at(best_).excess > 0; share *= 8) {
            tryAll({along(first, top, share), along(first, top, 4 * share)});
        }
        for (size_t i = 0; i < axes_->size(); ++i) {
            const SearchAxis& axis = (*axes_)[i];
            const double usual = std::max(best_[i] - axis.range.low, axis.range.width() / 8) / 5;
            reach_.push_back(axis.range.width() < axis.grain ? 0 : std::max(usual, axis.grain));
        }
        isFlat_.resize(axes_->size());
        while (known_.size() < budget_) {
            const Merit before = known_.at(best_);
            const Point centre = best_;
            probe(centre);
            followFit();
            if (!hasGainedOn(before) && !closeIn(centre)) {
                return known_.size() < budget_;
            }
        }
        return false;
    }

private:
    Point snapped(Point point) const {
        for (size_t i = 0; i < point.size(); ++i) {
            point[i] = (*axes_)[i].snapped(point[i]);
        }
        return point;
    }

    Point along(Point from, const Point& to, double share) const {
        std::ranges::transform(from, to, from.begin(), [&](double a, double b) { return std::lerp(a, b, share); });
        return snapped(std::move(from));
    }

    Point moved(Point point, size_t axis, double by) const {
        point[axis] = (*axes_)[axis].snapped(point[axis] + by);
        return point;
    }

    double enough() const { return worthwhile * std::abs(known_.at(best_).cost); }

    bool hasGainedOn(const Merit& before) const {
        const Merit now = known_.at(best_);
        return now.excess < (1 - worthwhile) * before.excess || now.cost < before.cost - enough();
    }

    void tryAll(const std::vector<Point>& points) {
        std::vector<Point> fresh;
        for (const Point& point : points) {
            if (!known_.contains(point) && std::ranges::count(fresh, point) == 0 &&
                known_.size() + fresh.size() < budget_) {
                fresh.push_back(point);
            }
        }
        const std::vector<Merit> merits = (*judge_)(fresh);
        for (size_t i = 0; i < fresh.size(); ++i) {
            known_[fresh[i]] = merits[i];
            best_ = best_.empty() || merits[i] < known_.at(best_) ? fresh[i] : best_;
        }
    }

    void probe(const Point& centre) {
        std::vector<Point> probes;
        for (size_t axis = 0; axis < reach_.size(); ++axis) {
            if (!isFlat_[axis]) {
                probes.insert(probes.end(), {moved(centre, axis, -reach_[axis]), moved(centre, axis, reach_[axis])});
            }
        }
        tryAll(probes);
    }

    /// Halves the reach of each axis that still promises something. False if none does.
    bool closeIn(const Point& centre) {
        const Merit here = known_.at(centre);
        bool goesOn = false;
        for (size_t axis = 0; axis < reach_.size(); ++axis) {
            double riseEur = 0;
            double beyondEur = 0;
            for (const double sign : {-1.0, 1.0}) {
                const auto found = known_.find(moved(centre, axis, sign * reach_[axis]));
                const Merit there = found != known_.end() ? found->second : here;
                (there.excess > here.excess ? beyondEur : riseEur) =
                    std::max(there.excess > here.excess ? beyondEur : riseEur, std::abs(there.cost - here.cost));
            }
            // Between two dearer probes a parabola dips at most a sixteenth of the larger rise, and a kink more. An
            // edge may hide all that is saved beyond it.
            const bool promises = here.excess > 0 || std::max(riseEur / 8, beyondEur / 2) > enough();
            const double grain = (*axes_)[axis].grain;
            isFlat_[axis] = isFlat_[axis] || !promises || reach_[axis] <= grain;
            if (!isFlat_[axis]) {
                reach_[axis] = std::max(reach_[axis] / 2.5, grain);
                goesOn = true;
            }
        }
        return goesOn;
    }

    /// Tries what the fit promises, until that has failed twice in a row.
    void followFit() {
        constexpr int mostFailures = 2;
        for (int failures = 0; failures < mostFailures && known_.at(best_).excess == 0 && known_.size() < budget_;) {
            const Merit before = known_.at(best_);
            const std::vector<Point> proposals = propose(failures == 0 ? 2 : 1);
            if (proposals.empty()) {
                return;
            }
            tryAll(proposals);
            failures = known_.at(best_) < before ? 0 : failures + 1;
            if (known_.at(best_).cost < before.cost - 2 * enough()) {  // what was flat may no longer be
                isFlat_.assign(isFlat_.size(), false);
            }
        }
    }

    /// The best new point by the fit within so many reaches, and the best of those that are nearer and safer.
    std::vector<Point> propose(double radius) const {
        constexpr int samples = 600;
        constexpr double safeDistance = 0.15;
        const LocalFit fit(known_, best_, reach_);
        Random random(known_.size(), Stream::Year);
        std::vector<Point> proposals;
        for (const auto& [size, beyond] : {std::pair(radius, 0.0), std::pair(radius / 2, -safeDistance)}) {
            Point chosen = best_;
            double leastEur = 0;
            for (int sample = 0; sample < samples; ++sample) {
                // Later samples keep ever closer to the best so far.
                const double spread = size * std::pow(0.1, static_cast<double>(sample) / samples);
                Point point = chosen;
                for (size_t i = 0; i < point.size(); ++i) {
                    point[i] += random.uniform() < 0.6
                                    ? std::max(spread * reach_[i], (*axes_)[i].grain) * (2 * random.uniform() - 1)
                                    : 0;
                }
                point = snapped(point);
                if (const auto axis = static_cast<size_t>(sample) % point.size(); fit.beyondEdge(point) > beyond) {
                    point = snapped(fit.onEdge(
                        point, axis, beyond - (*axes_)[axis].grain / std::max(reach_[axis], tolerance::divisor) / 4));
                }
                const bool isOpen = fit.beyondEdge(point) <= beyond && isWithin(point, size) &&
                                    !known_.contains(point) && std::ranges::count(proposals, point) == 0;
                if (isOpen && fit.costAt(point) < leastEur) {
                    leastEur = fit.costAt(point);
                    chosen = point;
                }
            }
            if (leastEur < (proposals.empty() ? -enough() / 2 : 0)) {
                proposals.push_back(chosen);
            }
        }
        return proposals;
    }

    bool isWithin(const Point& point, double radius) const {
        for (size_t i = 0; i < point.size(); ++i) {
            if (std::abs(point[i] - best_[i]) >
                std::max(radius * reach_[i], 2 * (*axes_)[i].grain) + tolerance::rounding) {
                return false;
            }
        }
        return true;
    }

    const std::vector<SearchAxis>* axes_;
    size_t budget_;
    const JudgePoints* judge_;
    std::vector<double> reach_;
    std::vector<bool> isFlat_;
    std::map<Point, Merit> known_;
    Point best_;
};

}  // namespace

double SearchAxis::snapped(double value) const {
    return range.low + grain * std::clamp(std::round((value - range.low) / grain), 0.0,
                                          std::floor(range.width() / grain + tolerance::rounding));
}

bool searchPattern(const std::vector<SearchAxis>& axes, const std::vector<Point>& starts, size_t budget,
                   const JudgePoints& judge) {
    return PatternSearch(axes, budget, judge).run(starts);
}

}  // namespace capp
