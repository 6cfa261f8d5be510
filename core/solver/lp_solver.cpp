#include "core/solver/lp_solver.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <ClpDualRowDantzig.hpp>
#include <ClpMatrixBase.hpp>
#include <ClpSolve.hpp>

#include "core/common/tolerance.h"
#include "core/solver/coin.h"

namespace capp {
namespace {

// The bits of ClpSimplex::dual's startFinishOptions.
constexpr int keepWorkAreas = 1;
constexpr int reuseFactorisation = 2;
constexpr int skipUnchanged = 4;

// The bits of ClpModel::specialOptions.
constexpr unsigned noMatrixCheck = 128;
constexpr unsigned asInBranchAndBound = 1024;
constexpr unsigned noFinalRefactorisation = 2048;
constexpr unsigned fewerOptimalityChecks = 4096;

constexpr double farFactor = 16;

/// The largest number that is a limit in the model.
double largestLimit(const LinearModel& model) {
    double largest = 1;
    const auto take = [&](const auto& item) {
        for (const double limit : {std::abs(item.lower), std::abs(item.upper)}) {
            largest = std::isinf(limit) ? largest : std::max(largest, limit);
        }
    };
    std::ranges::for_each(model.columns(), take);
    std::ranges::for_each(model.rows(), take);
    return largest;
}

}  // namespace

LpSolver::LpSolver(const StopFlag* stop) : stop_(stop) {}

LpSolver::~LpSolver() = default;

void LpSolver::load(const LinearModel& model) {
    auto fresh = std::make_unique<ClpSimplex>();
    loadInto(*fresh, model, stop_);
    // A warm solve takes two or three pivots, so what counts is the work round them. Each answer is checked anyway.
    fresh->scaling(0);
    fresh->setPersistenceFlag(1);
    fresh->setSpecialOptions(noMatrixCheck | asInBranchAndBound | noFinalRefactorisation | fewerOptimalityChecks);
    ClpDualRowDantzig withoutWeights;
    fresh->setDualRowPivotAlgorithm(withoutWeights);
    if (simplex_ && simplex_->numberRows() == fresh->numberRows() &&
        simplex_->numberColumns() == fresh->numberColumns()) {
        fresh->copyinStatus(simplex_->statusArray());
    }
    simplex_ = std::move(fresh);
    loaded_ = model.matrix();
    far_ = std::max(far_, farFactor * largestLimit(model));
    basisChanged_ = true;
}

// Factors such as a heat pump's COP differ from step to step, while the rows keep their columns.
bool LpSolver::takeFactors(const LinearModel::Matrix& matrix) {
    if (loaded_.starts != matrix.starts || loaded_.columns != matrix.columns) {
        return false;
    }
    if (loaded_.factors == matrix.factors) {
        return true;
    }
    for (size_t row = 0, entry = 0; entry < matrix.factors.size(); ++entry) {
        const double factor = matrix.factors[entry];
        const double was = std::exchange(loaded_.factors[entry], factor);
        if (factor == was) {
            continue;
        }
        if (std::min(std::abs(factor), std::abs(was)) <= tolerance::divisor) {  // Clp has no place for it
            return false;
        }
        while (static_cast<size_t>(matrix.starts[row + 1]) <= entry) {
            ++row;
        }
        for (ClpMatrixBase* copy : {simplex_->clpMatrix(), simplex_->rowCopy()}) {
            if (copy != nullptr) {
                copy->modifyCoefficient(static_cast<int>(row), matrix.columns[entry], factor);
            }
        }
        basisChanged_ = true;
    }
    return true;
}

void LpSolver::update(const LinearModel& model, double far) {
    ClpSimplex& simplex = *simplex_;
    const auto sidesOf = [far = coinBound(far)](const auto& item) {
        return std::pair(std::isinf(item.lower) ? std::min(-far, item.upper) : item.lower,
                         std::isinf(item.upper) ? std::max(far, item.lower) : item.upper);
    };
    const double* costs = simplex.objective();
    int j = 0;
    for (const LinearModel::Column& column : model.columns()) {
        if (const auto [lower, upper] = sidesOf(column);
            simplex.columnLower()[j] != lower || simplex.columnUpper()[j] != upper) {
            simplex.setColumnBounds(j, lower, upper);
        }
        if (costs[j] != column.cost) {
            simplex.setObjectiveCoefficient(j, column.cost);
        }
        ++j;
    }
    int i = 0;
    for (const LinearModel::Row& row : model.rows()) {
        if (const auto [lower, upper] = sidesOf(row);
            simplex.rowLower()[i] != lower || simplex.rowUpper()[i] != upper) {
            simplex.setRowBounds(i, lower, upper);
        }
        ++i;
    }
}

bool LpSolver::staysNear() const {
    const auto isNear = [&](double value) { return std::abs(value) < far_ / 2; };
    return std::all_of(simplex_->primalColumnSolution(), simplex_->primalColumnSolution() + simplex_->numberColumns(),
                       isNear) &&
           std::all_of(simplex_->primalRowSolution(), simplex_->primalRowSolution() + simplex_->numberRows(), isNear);
}

void LpSolver::take(const LinearModel& model, Solution& solution) const {
    throwIfStopped(stop_);
    solution.status = SolveStatus::Failed;
    if (simplex_->isProvenOptimal()) {
        acceptIfRight(model, simplex_->primalColumnSolution(), simplex_->objectiveValue(), solution);
    }
}

void LpSolver::solve(const LinearModel& model, Solution& solution) {
    if (!model.isWellFormed()) {
        solution.status = SolveStatus::Failed;
        return;
    }
    if (!simplex_ || static_cast<size_t>(simplex_->numberColumns()) != model.columns().size() ||
        !takeFactors(model.matrix())) {
        load(model);
    }
    if (std::exchange(slides_, false) && simplex_->statusExists()) {
        slider_.slide(model, {simplex_->statusArray(), model.columns().size() + model.rows().size()});
        basisChanged_ = true;
    }
    const auto solveWithin = [&](double far) {
        update(model, far);
        simplex_->dual(0,
                       keepWorkAreas | skipUnchanged | (std::exchange(basisChanged_, false) ? 0 : reuseFactorisation));
        take(model, solution);
    };
    // Where there is no limit, Clp puts one at 1e10, and then has to clean up its rounding. Ours is nearer, and an
    // answer counts only if it has played no part.
    solveWithin(far_);
    if (!solution.usable() || !staysNear()) {
        far_ = std::max(far_, farFactor * largestLimit(model));
        basisChanged_ = true;
        solveWithin(std::numeric_limits<double>::infinity());
    }
    if (!solution.usable() && !simplex_->isProvenPrimalInfeasible()) {
        solveOnce(model, solution);
    }
}

void LpSolver::solveOnce(const LinearModel& model, Solution& solution) {
    solution.status = SolveStatus::Failed;
    if (!model.isWellFormed()) {
        return;
    }
    simplex_ = std::make_unique<ClpSimplex>();
    loadInto(*simplex_, model, stop_);
    ClpSolve options;
    options.setSpecialOption(2, 1);  // or Clp installs a SIGINT handler
    options.setSolveType(ClpSolve::usePrimal);
    simplex_->initialSolve(options);
    take(model, solution);
    if (!solution.usable()) {  // what was good enough when scaled may need a few more pivots
        simplex_->scaling(0);
        simplex_->primal(1);
        take(model, solution);
    }
    loaded_ = {};
}

}  // namespace capp
