#include "core/experiments/local_fit.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "core/common/tolerance.h"

namespace capp {
namespace {

/// Beyond this, a merit stands for a design that could not be run.
constexpr double largestExcess = 1e12;

/// A constant, the offsets, their squares, and then their products.
std::vector<double> termsOf(const std::vector<double>& offset, bool isQuadratic) {
    std::vector<double> terms{1};
    terms.insert(terms.end(), offset.begin(), offset.end());
    for (size_t gap = 0; isQuadratic && gap < offset.size(); ++gap) {
        for (size_t i = 0; i + gap < offset.size(); ++i) {
            terms.push_back(offset[i] * offset[i + gap]);
        }
    }
    return terms;
}

double weightOf(const std::vector<double>& offset) {
    return std::pow(0.5 + std::inner_product(offset.begin(), offset.end(), offset.begin(), 0.0), -3);
}

/// Weighted least squares, in which each factor is also drawn towards 0.
class LeastSquares {
public:
    explicit LeastSquares(const std::vector<double>& pulls)
        : normal_(Eigen::Map<const Eigen::VectorXd>(pulls.data(), std::ssize(pulls)).asDiagonal()),
          side_(Eigen::VectorXd::Zero(std::ssize(pulls))) {}

    void add(const std::vector<double>& terms, double value, double weight) {
        for (Eigen::Index i = 0; i < side_.size(); ++i) {
            const double term = weight * terms[static_cast<size_t>(i)];
            side_[i] += term * value;
            for (Eigen::Index j = 0; j < side_.size(); ++j) {
                normal_(i, j) += term * terms[static_cast<size_t>(j)];
            }
        }
    }

    std::vector<double> factors() const {
        const Eigen::VectorXd solved = normal_.ldlt().solve(side_);
        return {solved.begin(), solved.end()};
    }

private:
    Eigen::MatrixXd normal_;
    Eigen::VectorXd side_;
};

double valueOf(const std::vector<double>& factors, const std::vector<double>& terms) {
    return std::inner_product(factors.begin(), factors.end(), terms.begin(), 0.0);
}

}  // namespace

LocalFit::LocalFit(const std::map<Point, Merit>& known, Point centre, std::vector<double> reach)
    : centre_(std::move(centre)), reach_(std::move(reach)) {
    fitCost(known);
    fitEdge(known);
}

std::vector<double> LocalFit::offsetOf(const Point& point) const {
    std::vector<double> offset(point.size());
    for (size_t i = 0; i < point.size(); ++i) {
        offset[i] = reach_[i] > 0 ? (point[i] - centre_[i]) / reach_[i] : 0;
    }
    return offset;
}

void LocalFit::fitCost(const std::map<Point, Merit>& known) {
    constexpr double slopePull = 1e-9;
    constexpr double bendPull = 1e-5;
    constexpr double twistPull = 1e-3;
    const size_t axes = centre_.size();
    std::vector<double> pulls(termsOf(centre_, true).size(), twistPull);
    std::fill_n(pulls.begin(), 2 * axes + 1, bendPull);
    std::fill_n(pulls.begin(), axes + 1, slopePull);
    LeastSquares fit(pulls);
    for (const auto& [point, merit] : known) {
        if (const std::vector<double> offset = offsetOf(point); merit.excess < largestExcess) {
            fit.add(termsOf(offset, true), merit.cost - known.at(centre_).cost, weightOf(offset));
        }
    }
    cost_ = fit.factors();
    cost_.front() = 0;
}

// What lacks past an edge grows about with the square of the distance, so its root is fitted. A point within the limits
// only says that the plane lies below 0 there.
void LocalFit::fitEdge(const std::map<Point, Merit>& known) {
    constexpr double pull = 1e-7;
    constexpr int rounds = 6;
    constexpr double insideWeight = 10;
    std::vector<const Point*> misjudged{&centre_};
    std::vector<double> plane;
    double steepness = 0;
    for (int round = 0; round < rounds; ++round) {
        LeastSquares fit(std::vector(centre_.size() + 1, pull));
        for (const auto& [point, merit] : known) {
            const std::vector<double> offset = offsetOf(point);
            if (merit.excess > 0 && merit.excess < largestExcess) {
                fit.add(termsOf(offset, false), std::sqrt(merit.excess), weightOf(offset));
            } else if (std::ranges::any_of(misjudged, [&, &at = point](const Point* each) { return *each == at; })) {
                // The first round only leans on the centre, where the points beyond the edge leave the plane open.
                fit.add(termsOf(offset, false), -steepness / 20,
                        (round == 0 ? tolerance::slight : insideWeight) * weightOf(offset));
            }
        }
        plane = fit.factors();
        steepness = std::sqrt(std::inner_product(plane.begin() + 1, plane.end(), plane.begin() + 1, 0.0));
        misjudged.resize(round == 0 ? 0 : misjudged.size());
        const size_t before = misjudged.size();
        for (const auto& [point, merit] : known) {
            if (merit.excess == 0 && valueOf(plane, termsOf(offsetOf(point), false)) > 0 &&
                std::ranges::count(misjudged, &point) == 0) {
                misjudged.push_back(&point);
            }
        }
        if (misjudged.size() == before) {
            break;
        }
    }
    if (steepness > tolerance::nothing) {
        std::ranges::transform(plane, std::back_inserter(edge_), [&](double factor) { return factor / steepness; });
    }
}

double LocalFit::costAt(const Point& point) const {
    return valueOf(cost_, termsOf(offsetOf(point), true));
}

double LocalFit::beyondEdge(const Point& point) const {
    return edge_.empty() ? -largestExcess : valueOf(edge_, termsOf(offsetOf(point), false));
}

Point LocalFit::onEdge(Point point, size_t axis, double beyond) const {
    if (!edge_.empty() && std::abs(edge_[axis + 1]) > tolerance::slight) {
        point[axis] += reach_[axis] * (beyond - beyondEdge(point)) / edge_[axis + 1];
    }
    return point;
}

}  // namespace capp
