#pragma once

#include <map>
#include <vector>

#include "core/experiments/pattern_search.h"

namespace capp {

/// A quadratic for the cost and a plane for the edge of the limits, fitted to the points round a centre.
class LocalFit {
public:
    /// Distances count in `reach`, and an axis whose reach is 0 does not count.
    LocalFit(const std::map<Point, Merit>& known, Point centre, std::vector<double> reach);

    /// Less that of the centre.
    double costAt(const Point& point) const;

    /// Above 0 beyond the edge, in reaches from it. Far below 0 if no point nearby breaks a limit.
    double beyondEdge(const Point& point) const;

    /// The point moved along one axis until it lies so far beyond the edge, if that axis crosses it.
    Point onEdge(Point point, size_t axis, double beyond) const;

private:
    std::vector<double> offsetOf(const Point& point) const;
    void fitCost(const std::map<Point, Merit>& known);
    void fitEdge(const std::map<Point, Merit>& known);

    Point centre_;
    std::vector<double> reach_;
    std::vector<double> cost_;
    std::vector<double> edge_;  ///< a constant, and a slope for each axis; empty if there is no edge
};

}  // namespace capp
