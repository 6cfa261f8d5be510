#include "core/profiles/correlated_noise.h"

#include <cmath>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "core/common/numerics.h"

namespace capp {

std::vector<double> correlatedNoise(Random random, size_t count, std::span<const double> lags,
                                    std::span<const double> autocorrelations) {
    std::vector<double> knots{0};
    std::vector<double> logs{0};
    for (size_t i = 0; i < lags.size(); ++i) {
        knots.push_back(lags[i]);
        logs.push_back(std::log(autocorrelations[i]));
    }
    const auto at = [&](Eigen::Index lag) { return std::exp(interpolate(knots, logs, static_cast<double>(lag))); };

    // The Yule–Walker equations give the autoregression that has exactly these autocorrelations.
    const auto order = static_cast<Eigen::Index>(lags.back());
    const Eigen::MatrixXd between =
        Eigen::MatrixXd::NullaryExpr(order, order, [&](Eigen::Index i, Eigen::Index j) { return at(std::abs(i - j)); });
    const Eigen::VectorXd withNext = Eigen::VectorXd::NullaryExpr(order, [&](Eigen::Index i) { return at(order - i); });
    const Eigen::VectorXd weights = between.llt().solve(withNext);
    const double innovation = std::sqrt(1 - weights.dot(withNext));

    const Eigen::Index warmUp = 30 * order;
    Eigen::VectorXd noise = Eigen::VectorXd::Zero(warmUp + static_cast<Eigen::Index>(count));
    for (Eigen::Index i = order; i < noise.size(); ++i) {
        noise[i] = weights.dot(noise.segment(i - order, order)) + innovation * random.normal();
    }
    return {noise.begin() + warmUp, noise.end()};
}

std::vector<double> correlatedNoise(Random random, size_t count, double autocorrelation) {
    const double lag = 1;
    return correlatedNoise(random, count, {&lag, 1}, {&autocorrelation, 1});
}

}  // namespace capp
