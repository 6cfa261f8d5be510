#include "core/site/plan.h"

#include <algorithm>
#include <array>

namespace capp {

std::span<const Column<PlannedStep>> PlannedStep::columns() {
    static constexpr auto all = std::to_array<Column<PlannedStep>>({
        {"residual_kw", &PlannedStep::residualKw},
        {"grid_kw", &PlannedStep::gridKw},
        {"electrolyzer_kw", &PlannedStep::electrolyzerKw},
        {"fuel_cell_kw", &PlannedStep::fuelCellKw},
        {"cars_generating", &PlannedStep::carsGenerating},
        {"battery_kw", &PlannedStep::batteryKw},
        {"curtailed_kw", &PlannedStep::curtailedKw},
        {"short_kw", &PlannedStep::shortKw},
        {"over_kw", &PlannedStep::overKw},
        {"delivered_kg", &PlannedStep::deliveredKg},
        {"tank_kg", &PlannedStep::tankKg},
        {"battery_kwh", &PlannedStep::batteryKwh},
        {"untaken_kw", &PlannedStep::untakenKw},
    });
    return all;
}

std::span<double> Plan::series(std::string_view name) {
    const auto found = std::ranges::find(more, name, &Series::name);
    std::vector<double>& values = found != more.end() ? found->values : more.emplace_back(Series{name, {}}).values;
    values.resize(steps.size());
    return values;
}

std::vector<Plan::Series> Plan::allSeries() const {
    std::vector<Series> all;
    for (const Column<PlannedStep>& column : PlannedStep::columns()) {
        std::ranges::transform(steps, std::back_inserter(all.emplace_back(Series{column.name, {}}).values),
                               column.field);
    }
    all.insert(all.end(), more.begin(), more.end());
    return all;
}

Forecast Forecast::pricedFor(bool isHomes) const {
    Forecast seen = *this;
    const double ownKw = isHomes ? homesResidualKw() : residualKw - homesResidualKw();
    const double otherKw = residualKw - ownKw;
    seen.importPrice =
        (isHomes ? importPrice : plantImportPrice) - (residualKw < 0 && otherKw < 0 ? tariff->reliefEurPerKwh : 0);
    seen.exportPrice =
        (isHomes ? exportPrice : plantExportPrice) + (residualKw > 0 && otherKw > 0 ? tariff->reliefEurPerKwh : 0);
    seen.savedPrice = ownKw > 0 ? seen.importPrice : seen.exportPrice;
    return seen;
}

}  // namespace capp
