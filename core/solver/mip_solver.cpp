#include "core/solver/mip_solver.h"

#include <cmath>

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcModel.hpp>
#include <CglFlowCover.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <ClpSolve.hpp>
#include <OsiClpSolverInterface.hpp>

#include "core/solver/coin.h"
#include "core/solver/lp_solver.h"

namespace capp {
namespace {

/// What making the whole numbers exact may add to a solution's cost.
constexpr double costSlack = 1e-2;
constexpr double relativeCostSlack = 1e-5;
constexpr double wholeWithin = 1e-8;

class SearchStopper : public CbcEventHandler {
public:
    explicit SearchStopper(const StopFlag* flag) : flag_(flag) {}

    CbcAction event(CbcEvent /*which*/) override { return flag_ != nullptr && *flag_ ? stop : noAction; }
    CbcAction event(CbcEvent which, void* /*data*/) override { return event(which); }
    CbcEventHandler* clone() const override { return new SearchStopper(*this); }

private:
    const StopFlag* flag_;
};

/// There is no preprocessing: CBC 2.10's has called wrong answers to these problems optimal.
void addCutsAndHeuristics(CbcModel& search) {
    constexpr int atRootOnly = -99;
    constexpr int whileUseful = -1;
    CglGomory gomory;
    CglMixedIntegerRounding2 rounding;
    CglFlowCover flowCover;
    search.addCutGenerator(&gomory, atRootOnly, "Gomory");
    search.addCutGenerator(&rounding, whileUseful, "MIR");
    search.addCutGenerator(&flowCover, atRootOnly, "flow cover");
    CbcRounding simple(search);
    CbcHeuristicDiveCoefficient dive(search);
    search.addHeuristic(&simple);
    search.addHeuristic(&dive);
}

/// Whole numbers that are a millionth off let a unit that is off make a little power. This makes them exact.
Solution polished(LinearModel model, const Solution& rough, const StopFlag* stop) {
    for (size_t j = 0; j < rough.values.size(); ++j) {
        if (model.columns()[j].integer) {
            model.setBounds({j}, std::round(rough.values[j]), std::round(rough.values[j]));
        }
    }
    Solution exact;
    LpSolver(stop).solve(model, exact);
    return exact.usable() && exact.cost <= rough.cost + costSlack + relativeCostSlack * std::abs(rough.cost)
               ? exact
               : Solution();
}

}  // namespace

Solution solveMip(const LinearModel& model, const SearchLimits& limits, const StopFlag* stop) {
    if (!model.isWellFormed()) {
        return {};
    }
    ClpSimplex simplex;
    loadInto(simplex, model, stop);
    OsiClpSolverInterface relaxation(&simplex, false);
    relaxation.messageHandler()->setLogLevel(0);
    for (size_t j = 0; j < model.columns().size(); ++j) {
        if (model.columns()[j].integer) {
            relaxation.setInteger(static_cast<int>(j));
        }
    }
    ClpSolve options;
    options.setSpecialOption(2, 1);  // or Clp installs a SIGINT handler
    options.setPresolveType(ClpSolve::presolveOff);
    relaxation.setSolveOptions(options);
    CoinSeedRandom(1);  // shared by the whole process, so earlier solves would change this one

    CbcModel search(relaxation);
    search.setLogLevel(0);
    search.setMaximumNodes(limits.nodes);
    search.setAllowableFractionGap(limits.relativeGap);
    search.setAllowableGap(limits.absoluteGap);
    search.setIntegerTolerance(wholeWithin);
    const SearchStopper stopper(stop);
    search.passInEventHandler(&stopper);
    addCutsAndHeuristics(search);
    search.initialSolve();
    throwIfStopped(stop);
    search.branchAndBound();
    throwIfStopped(stop);
    if (search.bestSolution() == nullptr) {
        return {};
    }
    const Solution rough{SolveStatus::Optimal,
                         search.getObjValue() + model.fixedCost(),
                         {search.bestSolution(), search.bestSolution() + model.columns().size()}};
    Solution solution = polished(model, rough, stop);
    if (solution.usable() && !search.isProvenOptimal()) {
        solution.status = SolveStatus::AtLimit;
    }
    return solution;
}

}  // namespace capp
