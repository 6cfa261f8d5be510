#include "core/solver/lp_solver.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <ClpDualRowDantzig.hpp>
#include <ClpSolve.hpp>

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

/// For each column or row, the one of the same name a step later, or itself if there is none.
template <typename Item>
void addSuccessors(std::span<const Item> items, std::vector<size_t>& successors) {
    using Key = std::tuple<std::string_view, std::string_view, int, int>;
    const auto keyOf = [](const LinearModel::Name& name, int later) {
        return Key(name.owner, name.word, name.unit, name.step + later);
    };
    const size_t first = successors.size();
    std::multimap<Key, size_t> open;
    for (size_t i = 0; i < items.size(); ++i) {
        open.emplace(keyOf(items[i].name, 0), first + i);
    }
    for (size_t i = 0; i < items.size(); ++i) {
        const auto found = open.lower_bound(keyOf(items[i].name, 1));
        const bool isThere = found != open.end() && found->first == keyOf(items[i].name, 1);
        successors.push_back(isThere ? open.extract(found).mapped() : first + i);
    }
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
    basisChanged_ = true;
}

void LpSolver::update(const LinearModel& model) {
    ClpSimplex& simplex = *simplex_;
    const double* costs = simplex.objective();
    int j = 0;
    for (const LinearModel::Column& column : model.columns()) {
        if (simplex.columnLower()[j] != coinBound(column.lower) ||
            simplex.columnUpper()[j] != coinBound(column.upper)) {
            simplex.setColumnBounds(j, coinBound(column.lower), coinBound(column.upper));
        }
        if (costs[j] != column.cost) {
            simplex.setObjectiveCoefficient(j, column.cost);
        }
        ++j;
    }
    int i = 0;
    for (const LinearModel::Row& row : model.rows()) {
        if (simplex.rowLower()[i] != coinBound(row.lower) || simplex.rowUpper()[i] != coinBound(row.upper)) {
            simplex.setRowBounds(i, coinBound(row.lower), coinBound(row.upper));
        }
        ++i;
    }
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
    if (simplex_ && loaded_ == model.matrix() &&
        static_cast<size_t>(simplex_->numberColumns()) == model.columns().size()) {
        update(model);
    } else {
        load(model);
    }
    if (std::exchange(slides_, false) && simplex_->statusExists()) {
        slideBasis(model);
    }
    simplex_->dual(0, keepWorkAreas | skipUnchanged | (basisChanged_ ? 0 : reuseFactorisation));
    basisChanged_ = false;
    take(model, solution);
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

void LpSolver::slideBasis(const LinearModel& next) {
    if (successors_.size() != next.columns().size() + next.rows().size()) {
        successors_.clear();
        addSuccessors(next.columns(), successors_);
        addSuccessors(next.rows(), successors_);
    }
    unsigned char* status = simplex_->statusArray();
    for (size_t i = 0; i < successors_.size(); ++i) {
        status[i] = status[successors_[i]];
    }
    basisChanged_ = true;
}

}  // namespace capp
