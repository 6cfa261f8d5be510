#include "core/neighbourhood/bound.h"

#include "core/dispatch/year_model.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/validation.h"

namespace capp {

Figures boundFigures(const Scenario& scenario, const StopFlag* stop) {
    validate(scenario);
    if (scenario.text("study") != "neighbourhood") {
        throw InputError("the bound is for a neighbourhood, and this scenario's study is " + scenario.text("study"),
                         "study");
    }
    constexpr std::string_view group = "With perfect foresight, ending with the same stock";
    Figures figures;
    addFigures<YearPlan>(
        figures, planYear(neighbourhoodOf(scenario), buildInputs(scenario), stop),
        {{"cost_eur", group, "Least running cost", "€", &YearPlan::costEur},
         {"settled_cost_eur", group, "The same, as runs are compared with it", "€", &YearPlan::costEur},
         {"import_kwh", group, "Import", "kWh", &YearPlan::importKwh},
         {"export_kwh", group, "Export", "kWh", &YearPlan::exportKwh},
         {"electrolyzer_kwh", group, "Electrolyzer", "kWh", &YearPlan::electrolyzerKwh},
         {"fuel_cell_kwh", group, "Fuel cells", "kWh", &YearPlan::fuelCellKwh},
         {"unserved_kwh", group, "Unserved", "kWh", &YearPlan::unservedKwh},
         {"bought_kg", group, "Hydrogen bought", "kg", &YearPlan::boughtKg}});
    return figures;
}

}  // namespace capp
