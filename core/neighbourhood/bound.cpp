#include "core/neighbourhood/bound.h"

#include "core/devices/devices.h"
#include "core/dispatch/year_lp.h"
#include "core/scenario/validation.h"
#include "core/simulation/learning.h"

namespace capp {

Figures boundFigures(const Scenario& scenario, const StopFlag* stop) {
    validate(scenario);
    if (!scenario.uses("control.strategy")) {
        throw InputError("the bound is for a neighbourhood, and this scenario's study is " + scenario.text("study"),
                         "study");
    }
    const Inputs inputs = inputsToRun(scenario, stop);
    YearTotals totals = solveYear(neighbourhoodOf(withValues(scenario, inputs.provenance.workedOut)), inputs, {}, stop);
    totals["settled_cost_eur"] = totals["cost_eur"];
    totals["paid_cost_eur"] = totals["cost_eur"] - totals["penalty_eur"];
    Figures figures;
    const auto add = [&](const std::string& key, std::string_view label, std::string_view unit) {
        if (findFigure(figures, key) == nullptr) {
            figures.push_back({key, "With perfect foresight, ending with the same stock", std::string(label),
                               inCurrency(unit, scenario), totals[key]});
        }
    };
    add("cost_eur", "Least running cost", "€");
    add("settled_cost_eur", "The same, as runs are compared with it", "€");
    add("import_kwh", "Import", "kWh");
    add("export_kwh", "Export", "kWh");
    add("electrolyzer_kwh", "Electrolyzer", "kWh");
    add("fuel_cell_kwh", "Fuel cell cars", "kWh");
    add("unserved_kwh", "Unserved", "kWh");
    add("bought_kg", "Hydrogen bought", "kg");
    add("paid_cost_eur", "Running cost without penalties", "€");
    for (const Flow& flow : flowsOn(Bus::Electricity)) {
        if (const std::string key = std::string(flow.column) + "h"; totals.contains(key)) {
            add(key, flow.label, "kWh");
        }
    }
    if (totals.contains("gas_kwh")) {
        add("gas_kwh", "Gas", "kWh");
        add("heat_unserved_kwh", "Heat unserved", "kWh");
    }
    return figures;
}

}  // namespace capp
