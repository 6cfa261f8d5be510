#include "core/solver/coin.h"

#include <cmath>

#include <ClpEventHandler.hpp>
#include <CoinPackedMatrix.hpp>

#include "core/common/tolerance.h"

namespace capp {
namespace {

class StopWatcher : public ClpEventHandler {
public:
    explicit StopWatcher(const StopFlag* stop) : stop_(stop) {}

    int event(Event which) override {
        constexpr int carryOn = -1;
        return which == endOfIteration && stop_->load(std::memory_order_relaxed) ? 0 : carryOn;
    }
    ClpEventHandler* clone() const override { return new StopWatcher(*this); }

private:
    const StopFlag* stop_;
};

}  // namespace

void loadInto(ClpSimplex& simplex, const LinearModel& model, const StopFlag* stop) {
    const auto gather = [](const auto& items, const auto& field) {
        std::vector<double> values;
        values.reserve(items.size());
        for (const auto& item : items) {
            values.push_back(coinBound(item.*field));
        }
        return values;
    };
    using Column = LinearModel::Column;
    using Row = LinearModel::Row;
    const LinearModel::Matrix& matrix = model.matrix();
    CoinPackedMatrix packed(false, static_cast<int>(model.columns().size()), static_cast<int>(model.rows().size()),
                            matrix.starts.back(), matrix.factors.data(), matrix.columns.data(), matrix.starts.data(),
                            nullptr);
    packed.removeGaps(tolerance::divisor);  // factors that cancelled
    simplex.setLogLevel(0);
    simplex.loadProblem(packed, gather(model.columns(), &Column::lower).data(),
                        gather(model.columns(), &Column::upper).data(), gather(model.columns(), &Column::cost).data(),
                        gather(model.rows(), &Row::lower).data(), gather(model.rows(), &Row::upper).data());
    if (stop != nullptr) {
        const StopWatcher watcher(stop);
        simplex.passInEventHandler(&watcher);
    }
}

void acceptIfRight(const LinearModel& model, const double* values, double claimedCost, Solution& solution) {
    solution.values.assign(values, values + model.columns().size());
    solution.cost = model.costAt(solution.values);
    const bool costsAsClaimed = std::abs(solution.cost - model.fixedCost() - claimedCost) <=
                                tolerance::slight + tolerance::nothing * std::abs(claimedCost);
    solution.status = costsAsClaimed && model.isFeasible(solution.values) ? SolveStatus::Optimal : SolveStatus::Failed;
}

}  // namespace capp
