#pragma once

#include <span>
#include <vector>

#include "core/common/tolerance.h"
#include "core/site/plan.h"

namespace capp {

/// A car that could generate in a step.
struct Candidate {
    size_t car = 0;
    double leastKw = 0;  ///< above 0 for a running car that must ramp down
    double mostKw = 0;
    double peakKw = 0;   ///< following an error, which no ramp binds
    double spareKg = 0;  ///< above its floor, without a refill made for this purpose
    bool running = false;
    bool staysParked = false;  ///< in the next step
    std::uint32_t starts = 0;
};

/// How cars take turns.
enum class Turns {
    SpareTheStacks,  ///< running cars go on, and of the others those with the fewest start-ups go first
    FullestFirst     ///< when fuel is tight: the emptier cars are kept free to refill
};

/// Puts the best `count` candidates for an equal share of the power first, in order.
void rank(std::span<Candidate> candidates, size_t count, double shareKw, Turns turns, const Neighbourhood& site);

struct PowerRange {
    double leastKw = 0;
    double mostKw = 0;
    double peakKw = 0;

    bool holds(double kw, double swingKw = 0) const {
        return leastKw - tolerance::limit <= kw && kw <= mostKw + tolerance::limit &&
               kw + swingKw <= peakKw + tolerance::limit;
    }
};

PowerRange rangeOf(std::span<const Candidate> crew);

/// A crew member's part of the total: each goes the same way from its least power to its most.
double shareOf(const Candidate& member, const PowerRange& crew, double totalKw);

}  // namespace capp
