#include "core/common/limits.h"
#include "core/common/random.h"
#include "core/solver/lp_solver.h"
#include "core/solver/mip_solver.h"
#include "core/solver/mps.h"
#include "tests/support/testing.h"

namespace capp::testing {

class SolverTest : public QObject {
    Q_OBJECT

    /// Maximise 5x + 4y with 6x + 4y ≤ 24 and x + 2y ≤ 6: 21 at (3, 1.5), and 20 at (4, 0) in whole numbers.
    static LinearModel textbook() {
        LinearModel model;
        const Variable x = model.variable("x", 0, 10, true);
        const Variable y = model.variable("y", 0, 10, true);
        model.require("first", 6 * x + 4 * y <= 24);
        model.require("second", x + y + y <= 6);
        model.charge(-1, 5 * x + 4 * y + 1);
        return model;
    }

private slots:
    static void solvesRelaxedAndWhole() {
        LinearModel model = textbook();
        LpSolver solver;
        Solution solution;
        solver.solve(model, solution);
        CHECK_NEAR(solution.cost, -22, 1e-9);
        CHECK_NEAR(solveMip(model, {}).cost, -21, 1e-9);
        model.setBounds({0}, 0, 2);
        solver.solve(model, solution);
        CHECK_NEAR(solution.cost, -19, 1e-9);
    }

    static void findsAnAnswerFarBeyondEveryLimit() {
        LinearModel model;
        const Variable x = model.variable("x", 0, 1);
        const Variable y = model.variable("y", 0, unlimited);
        model.require("lever", y <= 1e5 * x);
        model.charge(-1, y);
        Solution solution;
        LpSolver().solve(model, solution);
        CHECK_NEAR(solution.cost, -1e5, 1e-6);
    }

    static void failsWithoutAborting() {
        for (const auto& [low, high] : {std::pair(5.0, 10.0), {3, 2}, {std::nan(""), 1}}) {
            LinearModel model = textbook();
            model.setBounds({0}, low, high);
            Solution solution;
            LpSolver().solve(model, solution);
            QVERIFY(!solution.usable());
            QVERIFY(!solveMip(model, {}).usable());
        }
    }

    static void checksASolutionAgainstItsOwnRows() {
        QVERIFY(textbook().isFeasible(std::vector{3.0, 1.5}));
        QVERIFY(!textbook().isFeasible(std::vector{3.0, 1.51}));
    }

    static void stops() {
        const StopFlag stop{true};
        QVERIFY_THROWS_EXCEPTION(Cancelled, solveMip(textbook(), {}, &stop));
    }

    static void writesMps() {
        const std::string mps = toMps(textbook());
        for (const char* line :
             {" L second\n", " y second 2\n", " rhs first 24\n", " UP b x 10\n", " fixed_cost cost -1\n", "'INTORG'"}) {
            CHECK_HAS(mps, line);
        }
    }

    static void factorsThatChangeGiveTheAnswerOfAFreshSolver() {
        LpSolver kept;
        Random random(1, Stream::Demand);
        for (int round = 0; round < 200; ++round) {
            LinearModel model;
            Expression level;
            for (size_t k = 0; k < 12; ++k) {
                model.nameAfter("", k);
                const Variable bought = model.variable("bought", 0, 5);
                const Variable next = model.variable("level", 0, 8);
                model.require("balance", next == level + (1 + 3 * random.uniform()) * bought - 4);
                model.charge(random.uniform(), bought);
                level = next;
            }
            Solution warm;
            Solution cold;
            kept.solve(model, warm);
            LpSolver().solveOnce(model, cold);
            QVERIFY(warm.usable());
            CHECK_NEAR(warm.cost, cold.cost, 1e-6);
        }
    }
};

CAPP_SUITE(SolverTest);

}  // namespace capp::testing

#include "solver_test.moc"
