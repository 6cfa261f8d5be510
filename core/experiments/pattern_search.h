#pragma once

#include <functional>
#include <vector>

#include "core/results/chart.h"

namespace capp {

/// How good a design is: first how far it is from meeting the limits, then its cost.
struct Merit {
    double excess = 0;
    double cost = 0;

    bool operator<(const Merit& other) const {
        return excess != other.excess ? excess < other.excess : cost < other.cost;
    }
};

/// One side of the box that is searched. Points lie on a grid from its low end.
struct SearchAxis {
    Span range;
    double grain = 1;

    double snapped(double value) const;
};

using Point = std::vector<double>;
using JudgePoints = std::function<std::vector<Merit>(const std::vector<Point>&)>;

/// Looks for the point of best merit with few evaluations, asked for in batches that can run side by side. It probes
/// both ways along each axis, fits the cost and the edge of what meets the limits to all the points nearby, and tries
/// where the fit promises most, which is how it moves along that edge. When that fails it probes closer. Returns
/// whether it converged, which is when no axis promises a thousandth of the cost, before `budget` points had been
/// judged.
bool searchPattern(const std::vector<SearchAxis>& axes, const std::vector<Point>& starts, size_t budget,
                   const JudgePoints& judge);

}  // namespace capp
