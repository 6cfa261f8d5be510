#pragma once

#include <memory>

#include "core/common/errors.h"
#include "core/solver/basis_slider.h"
#include "core/solver/linear_model.h"
#include "core/solver/solution.h"

class ClpSimplex;

namespace capp {

/// Solves one linear relaxation after another on Clp, CBC's simplex. It keeps the solver's model and basis, so a
/// problem that differs from the last only in its numbers takes a few pivots.
class LpSolver {
public:
    explicit LpSolver(const StopFlag* stop = nullptr);
    ~LpSolver();
    LpSolver(const LpSolver&) = delete;
    LpSolver& operator=(const LpSolver&) = delete;

    /// Ignores integrality. Throws Cancelled.
    void solve(const LinearModel& model, Solution& solution);
    /// From nothing, with presolve and scaling: for a large model, or one that a warm start could not solve.
    void solveOnce(const LinearModel& model, Solution& solution);
    /// Says that the next model starts a step later than the last, so that each step can start from the basis of the
    /// one after it. Their names tell which that is, so the number of steps is not needed.
    void slide(size_t /*steps*/ = 0) { slides_ = true; }

private:
    void load(const LinearModel& model);
    /// False if the matrix differs from the loaded one in more than its numbers.
    bool takeFactors(const LinearModel::Matrix& matrix);
    void update(const LinearModel& model, double far);
    bool staysNear() const;
    void take(const LinearModel& model, Solution& solution) const;

    const StopFlag* stop_;
    std::unique_ptr<ClpSimplex> simplex_;
    LinearModel::Matrix loaded_;
    BasisSlider slider_;
    double far_ = 0;  ///< stands in for no limit
    bool slides_ = false;
    bool basisChanged_ = true;
};

}  // namespace capp
