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

/// Looks for the point of best merit with few evaluations, asked for in batches that can run side by side. Each round
/// probes both ways along every axis that still matters, then tries what a parabola through the probes suggests for all
/// axes at once. It ends when no axis promises a quarter of a percent, or `budget` points have been judged.
void searchPattern(const std::vector<SearchAxis>& axes, const std::vector<Point>& starts, size_t budget,
                   const JudgePoints& judge);

}  // namespace capp
