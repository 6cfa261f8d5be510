#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/experiments/pattern_search.h"
#include "core/experiments/variation.h"

namespace capp {

/// What a sizing asks, as axes to search and jobs to do. An input that has no effect stays at its present value.
class Sizing {
public:
    /// Throws InputError. The experiment must outlive it.
    explicit Sizing(const Experiment& experiment);

    const std::vector<Variation>& variations() const { return variations_; }
    const std::vector<SearchAxis>& axes() const { return axes_; }
    const std::vector<Requirement>& requirements() const { return requirements_; }
    const std::string& costKey() const { return costKey_; }

    /// The sizes of a capacity plan, and the scenario's own for what that leaves open.
    Point pointFrom(const Trial& plan) const;
    static Point pointOf(const Job& job);
    Job jobAt(const Point& point) const;
    /// The scenario as it stands, which may lie outside the search.
    Job presentJob() const;
    bool isSearched(const Point& point) const;

    /// The year's LP over these axes. It has no settings if it can choose none of them.
    Job capacityJob(const std::vector<SearchAxis>& axes) const;

    std::optional<size_t> connectionAxis() const;
    /// The axes whose device the search may leave out.
    const std::vector<size_t>& optionalAxes() const { return optional_; }
    /// Without what is of no use in it, since the device that it needs is left out.
    Point withoutOrphans(Point point) const;

    Merit meritOf(const Trial& trial) const;
    /// Whether the scenario's limits leave the axis less than the range that was asked for.
    bool isCutShort(size_t axis) const { return isCut_[axis]; }

private:
    void keepWithinLimits();

    const Scenario* base_;
    std::vector<Variation> variations_;
    std::string costKey_;
    std::vector<SearchAxis> axes_;
    std::vector<size_t> optional_;
    std::vector<Requirement> requirements_;
    std::vector<bool> isCut_;
    std::vector<std::pair<size_t, size_t>> needs_;  ///< an optional axis, and the one that it needs
};

/// Searches from the first trials, and then without each device in turn. Returns whether it converged.
bool searchSizes(const Experiment& experiment, const std::vector<Trial>& first, const Evaluate& evaluate);

namespace internal {

/// How a search ended.
struct SearchEnd {
    bool hasConverged = false;
    /// The best designs without each of the best one's devices, as far as their searches converged within the limits.
    std::vector<Point> alternatives{};
    std::vector<size_t> needed{};  ///< the axes of the devices without which no design met the limits
};

SearchEnd searchWithAlternatives(const Experiment& experiment, const std::vector<Trial>& first,
                                 const Evaluate& evaluate);

}  // namespace internal

/// The year's LP and the present design, and the LPs that trace the front.
std::vector<Job> sizingJobs(const Experiment& experiment);

}  // namespace capp
