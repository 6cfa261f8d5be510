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
};

/// Searches from the first trials, and then without each device in turn. Returns whether it converged.
bool searchSizes(const Experiment& experiment, const std::vector<Trial>& first, const Evaluate& evaluate);

/// The year's LP and the present design, and the LPs that trace the front.
std::vector<Job> sizingJobs(const Experiment& experiment);

}  // namespace capp
