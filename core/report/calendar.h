#pragma once

#include <optional>
#include <vector>

#include "core/report/subject.h"

namespace capp {

/// Picks the days and weeks of a run that are worth showing. They run from midnight to midnight on the local clock.
class Calendar {
public:
    explicit Calendar(const Subject& subject);

    size_t days() const { return days_.size(); }
    /// Those with the most unserved demand, or if all is served, with the greatest need.
    StepRange hardestDays(size_t length) const;
    /// Those whose need is the median. Nothing if the run has no such days.
    std::optional<StepRange> typicalDays(size_t length, bool inSummer) const;
    /// The hardest step from 17:00 to 23:00, or of all if the run has no evening.
    size_t hardestEveningStep() const;
    /// The step with the greatest surplus, in summer if that has any. Nothing if there is never one.
    std::optional<size_t> greatestSurplusStep() const;
    /// The step with the greatest need among these.
    size_t peakIn(StepRange steps) const;
    StepRange dayWith(size_t step) const;
    /// June to August, or December to February south of the equator.
    bool isSummer(size_t step) const;
    bool hasShortage() const { return hasShortage_; }

private:
    std::vector<StepRange> stretches(size_t length) const;

    TimeAxis axis_;
    std::vector<double> needKw_;
    bool hasShortage_;
    std::vector<double> hardshipKw_;
    bool isSouth_;
    std::vector<StepRange> days_;  ///< the first and the last may be parts of days
};

}  // namespace capp
