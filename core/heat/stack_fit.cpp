#include "core/heat/stack_fit.h"

#include <algorithm>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include "core/common/tolerance.h"

namespace capp {
namespace {

constexpr double leastNoise = 1e-4;
constexpr double relativeProbe = 1e-5;  ///< of a parameter, for its derivative
constexpr double flatCurvature = 1e-11;
constexpr double leastGain = 1e-4;

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// For a first guess. What the data leaves open stays near 0.
VectorXd leastSquares(const MatrixXd& terms, const VectorXd& values) {
    MatrixXd normal = terms.transpose() * terms;
    normal.diagonal() *= 1 + 1e-12;
    return normal.ldlt().solve(VectorXd(terms.transpose() * values));
}
using Log = std::vector<StackSample>;

// The vector of unknowns. Those that must be positive are held as logarithms.
enum Unknown : Index { Ocv, A, B, C, D, LogResistance, LogCapacity, LogDrift, LogThermometer, LogVoltmeter, Unknowns };

Stack stackOf(const VectorXd& x) {
    return {x[Ocv], x[A], x[B], x[C], x[D], std::exp(x[LogResistance]), std::exp(x[LogCapacity])};
}

/// dT = (rate·T + push) dt, solved exactly while the current holds. The stack's heat is linear in T, so the filter is
/// exact.
struct Transition {
    double kept;
    double added;
    double noiseSeconds;

    Transition(const Stack& stack, const StackSample& sample, double seconds) {
        const double heatW = stack.heatW(sample.amperes, 0);
        const double rate = (stack.heatW(sample.amperes, 1) - heatW - 1 / stack.resistanceKPerW) / stack.capacityJPerK;
        const auto grown = [&](double each) {
            return std::abs(each * seconds) < tolerance::rounding ? seconds
                                                                  : std::expm1(std::min(each * seconds, 20.0)) / each;
        };
        kept = 1 + rate * grown(rate);
        added = (heatW + sample.ambientC / stack.resistanceKPerW) / stack.capacityJPerK * grown(rate);
        noiseSeconds = grown(2 * rate);
    }
};

/// The one-step prediction errors and their variances: of the temperature and the voltage in turn, from the second
/// sample.
struct Innovations {
    ArrayXd error;
    ArrayXd variance;
    std::vector<double> filteredC;

    double negativeLogLikelihood() const {
        const double value = (error.square() / variance + variance.log()).sum() / 2;
        return std::isfinite(value) ? value : HUGE_VAL;
    }
};

Innovations filter(const VectorXd& x, const Log& log) {
    const Stack stack = stackOf(x);
    const Eigen::Array3d noise = (2 * x.segment<3>(LogDrift).array()).exp() + tolerance::divisor;
    const auto count = static_cast<Index>(2 * (log.size() - 1));
    Innovations found{ArrayXd(count), ArrayXd(count), {log.front().stackC}};
    double celsius = log.front().stackC;
    double variance = noise[1];
    Index at = 0;
    const auto measure = [&](double error, double slope, double noiseVariance) {
        found.error[at] = error;
        found.variance[at] = slope * slope * variance + noiseVariance;
        celsius += variance * slope * error / found.variance[at];
        variance *= noiseVariance / found.variance[at++];
    };
    for (size_t k = 1; k < log.size(); ++k) {
        const Transition step(stack, log[k - 1], log[k].seconds - log[k - 1].seconds);
        celsius = step.kept * celsius + step.added;
        variance = step.kept * step.kept * variance + noise[0] * step.noiseSeconds;
        measure(log[k].stackC - celsius, 1, noise[1]);
        measure(log[k].volts - stack.volts(log[k].amperes, celsius),
                stack.volts(log[k].amperes, 1) - stack.volts(log[k].amperes, 0), noise[2]);
        found.filteredC.push_back(celsius);
    }
    return found;
}

/// The voltage on its five terms, and the temperature's rise so far on the heat made and lost so far.
VectorXd leastSquares(const Log& log) {
    const auto n = static_cast<Index>(log.size());
    MatrixXd terms(n, 5);
    MatrixXd sums = MatrixXd::Zero(n, 2);
    VectorXd volts(n);
    VectorXd celsius(n);
    for (Index k = 0; k < n; ++k) {
        const StackSample& now = log[static_cast<size_t>(k)];
        terms.row(k) << 1, -now.stackC * std::sqrt(now.amperes), -std::sqrt(now.amperes), -now.stackC * now.amperes,
            -now.amperes;
        volts[k] = now.volts;
        celsius[k] = now.stackC;
    }
    VectorXd x = VectorXd::Zero(Unknowns);
    x.head<5>() = leastSquares(terms, volts);
    for (Index k = 1; k < n; ++k) {
        const StackSample& was = log[static_cast<size_t>(k - 1)];
        sums.row(k) = sums.row(k - 1) +
                      (log[static_cast<size_t>(k)].seconds - was.seconds) *
                          Eigen::RowVector2d(stackOf(x).heatW(was.amperes, was.stackC), was.ambientC - was.stackC);
    }
    const VectorXd thermal = leastSquares(sums, (celsius.array() - celsius[0]).matrix());
    const double duration = log.back().seconds - log.front().seconds;
    x[LogCapacity] = thermal[0] > tolerance::rounding ? -std::log(thermal[0]) : std::log(1e4);
    x[LogResistance] = -std::log(std::max(thermal[1], 0.05 / duration)) - x[LogCapacity];
    const double roughK = (celsius.head(n - 2) - 2 * celsius.segment(1, n - 2) + celsius.tail(n - 2)).norm() /
                              std::sqrt(6.0 * static_cast<double>(n)) +
                          leastNoise;
    x[LogThermometer] = std::log(roughK);
    x[LogDrift] = std::log(roughK / 3 / std::sqrt(duration / static_cast<double>(n)));
    x[LogVoltmeter] = std::log((terms * x.head<5>() - volts).norm() / std::sqrt(static_cast<double>(n)) + leastNoise);
    return x;
}

/// The likelihood's gradient and the Fisher information, with each unknown scaled so that the information's diagonal
/// is 1.
struct Scoring {
    VectorXd scale;
    VectorXd gradient;
    MatrixXd information;

    Scoring(const VectorXd& x, const Log& log) {
        const Innovations here = filter(x, log);
        MatrixXd errors(here.error.size(), Unknowns);
        MatrixXd variances(here.error.size(), Unknowns);
        for (Index j = 0; j < Unknowns; ++j) {
            const double step = relativeProbe * std::max(std::abs(x[j]), j < LogResistance ? tolerance::slight : 1);
            const Innovations up = filter(x + step * VectorXd::Unit(Unknowns, j), log);
            const Innovations down = filter(x - step * VectorXd::Unit(Unknowns, j), log);
            errors.col(j) = (up.error - down.error) / (2 * step) / here.variance.sqrt();
            variances.col(j) = (up.variance - down.variance) / (2 * step) / here.variance;
        }
        const MatrixXd fisher = errors.transpose() * errors + variances.transpose() * variances / 2;
        scale = (fisher.diagonal().array() + tolerance::nothing).rsqrt();
        information = scale.asDiagonal() * fisher * scale.asDiagonal();
        gradient = scale.cwiseProduct(errors.transpose() * (here.error / here.variance.sqrt()).matrix() +
                                      variances.transpose() * (1 - here.error.square() / here.variance).matrix() / 2);
    }

    VectorXd step(double damping) const {
        return -scale.cwiseProduct(
            (information + damping * MatrixXd::Identity(Unknowns, Unknowns)).ldlt().solve(gradient));
    }

    /// Infinite for an unknown that takes part in a direction along which the likelihood is flat.
    double standardError(Index j) const {
        const Eigen::SelfAdjointEigenSolver<MatrixXd> axes(information);
        const ArrayXd parts = axes.eigenvectors().row(j).array().square();
        const bool isFlat = ((axes.eigenvalues().array() < flatCurvature) && (parts > tolerance::nothing)).any();
        return isFlat ? HUGE_VAL : scale[j] * std::sqrt((parts / axes.eigenvalues().array().max(flatCurvature)).sum());
    }
};

/// Fisher scoring, damped where a full step does not help. False if it is still improving at the end.
bool maximiseLikelihood(VectorXd& x, const Log& log, const StopFlag* stop) {
    double best = filter(x, log).negativeLogLikelihood();
    for (int iteration = 0; iteration < 200; ++iteration) {
        throwIfStopped(stop);
        const Scoring scoring(x, log);
        const double before = best;
        for (int power = -10; power <= 6 && best == before; ++power) {
            VectorXd step = scoring.step(std::pow(10, power));
            step.tail<5>() = step.tail<5>().cwiseMax(-1).cwiseMin(1);
            if (const double tried = filter(x + step, log).negativeLogLikelihood(); tried < best) {
                best = tried;
                x += step;
            }
        }
        if (before - best < leastGain) {
            return true;
        }
    }
    return false;
}

std::vector<double> predictAhead(const Stack& stack, const Log& log, const std::vector<double>& filteredC) {
    constexpr double aheadSeconds = 120;
    std::vector<double> predicted{filteredC.front()};
    double celsius = filteredC.front();
    // A new prediction starts every two minutes.
    for (size_t k = 1, from = 0; k < log.size(); ++k) {
        if (log[k].seconds - log[from].seconds > aheadSeconds) {
            from = k - 1;
            celsius = filteredC[from];
        }
        const Transition step(stack, log[k - 1], log[k].seconds - log[k - 1].seconds);
        predicted.push_back(celsius = step.kept * celsius + step.added);
    }
    return predicted;
}

}  // namespace

StackFit fitStack(const Log& log, const StopFlag* stop) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, Unknowns> names{
        {{"stack.ocv_v", "Open-circuit voltage (V)"},
         {"stack.a", "a (V/(K·√A))"},
         {"stack.b", "b (V/√A)"},
         {"stack.c", "c (Ω/K)"},
         {"stack.d", "d (Ω)"},
         {"stack.resistance_k_per_w", "Thermal resistance (K/W)"},
         {"stack.capacity_j_per_k", "Heat capacity (J/K)"},
         {"", "Process noise (K/√s)"},
         {"", "Thermometer noise (K)"},
         {"", "Voltmeter noise (V)"}}};
    if (std::ranges::max(log, {}, &StackSample::amperes).amperes <= 0) {
        throw InputError("no current flows in this log, so it says nothing about the fuel cell");
    }
    VectorXd x = leastSquares(log);
    const bool converged = maximiseLikelihood(x, log, stop);
    const Innovations found = filter(x, log);
    if (!x.allFinite() || found.negativeLogLikelihood() == HUGE_VAL) {
        throw InputError("the fuel cell's model cannot be fitted to this log: check its columns and their units");
    }
    StackFit fit{
        .stack = stackOf(x), .converged = converged, .predictedC = predictAhead(stackOf(x), log, found.filteredC)};
    const Scoring scoring(x, log);
    for (Index j = 0; j < Unknowns; ++j) {
        const double value = j < LogResistance ? x[j] : std::exp(x[j]);
        fit.estimates.push_back({names[static_cast<size_t>(j)].first, names[static_cast<size_t>(j)].second, value,
                                 scoring.standardError(j) * (j < LogResistance ? 1 : value)});
    }
    for (Index i = 0; i < found.error.size(); ++i) {
        (i % 2 == 0 ? fit.temperatureResiduals : fit.voltageResiduals)
            .push_back(found.error[i] / std::sqrt(found.variance[i]));
    }
    return fit;
}

}  // namespace capp
