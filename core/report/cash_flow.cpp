#include "core/report/cash_flow.h"

#include <algorithm>
#include <functional>

namespace capp {

CashFlow cashFlowOf(const Finance& finance, const std::vector<Equipment>& equipment) {
    std::vector<double> purchases = finance.yearly(0);
    double upkeepEur = 0;
    for (const Equipment& item : equipment) {
        std::ranges::transform(purchases, item.purchases, purchases.begin(), std::plus());
        upkeepEur += item.upkeepEur;
    }
    return {finance, purchases, finance.yearly(upkeepEur), finance.yearly(0)};
}

}  // namespace capp
