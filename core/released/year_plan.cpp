#include "core/released/year_plan.h"

#include <algorithm>

namespace capp {

YearPlan planYear(const Neighbourhood& site, const Inputs& inputs, const StopFlag* stop, const FreeSizes& free,
                  size_t merged) {
    const std::array<std::pair<std::string, double>, sizedCount> sizes{
        {{"pv.peak_kw", 1},
         {"wind.rated_kw", 1},
         {"electrolyzer.max_kw", site.electrolyzer.maxKw},
         {"tank.max_kg", site.tank.maxKg},
         {"grid.import_limit_kw", site.grid.importLimitKw},
         {"battery.capacity_kwh", site.battery.capacityKwh}}};
    YearQuestion question{.merged = merged};
    for (size_t i = 0; i < sizedCount; ++i) {
        if (const std::optional<FreeSize>& size = free[i]) {
            question.free[sizes[i].first] = *size;
        }
    }
    YearTotals totals = solveYear(site, inputs, question, stop);
    YearPlan plan{.costEur = totals["cost_eur"],
                  .importKwh = totals["import_kwh"],
                  .exportKwh = totals["export_kwh"],
                  .electrolyzerKwh = totals["electrolyzer_kwh"],
                  .fuelCellKwh = totals["fuel_cell_kwh"],
                  .unservedKwh = totals["unserved_kwh"],
                  .boughtKg = totals["bought_kg"]};
    std::ranges::transform(sizes, plan.sizes.begin(),
                           [&](const auto& size) { return totals.insert(size).first->second; });
    return plan;
}

}  // namespace capp
