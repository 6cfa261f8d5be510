#include "core/economics/equipment.h"

#include <cmath>

#include <fmt/format.h>

#include "core/results/figures.h"

namespace capp {

Finance financeOf(const Scenario& scenario) {
    return {scenario.number("economics.discount_percent") / 100, scenario.count("economics.project_years")};
}

Equipment priced(const Scenario& scenario, const std::string& id, double size, double stackHours) {
    const auto cost = [&](std::string_view name) { return scenario.number(fmt::format("cost.{}_{}", id, name)); };
    const Finance finance = financeOf(scenario);
    const double life = cost("life_years");
    Equipment item{id, size, size > 0 ? cost("fixed_eur") + cost("eur") * std::pow(size, cost("exponent")) : 0};
    item.upkeepEur = item.capitalEur * cost("upkeep_percent") / 100;
    finance.buyAndRenew(item.purchases, item.capitalEur, 0, life, HUGE_VAL);
    // Each new unit comes with its first stack.
    for (int unit = 0; stackHours > 0 && unit * life < static_cast<double>(finance.years); ++unit) {
        const double stackLife = scenario.number("economics.stack_hours") / stackHours;
        finance.buyAndRenew(item.purchases, item.capitalEur * scenario.number("economics.stack_percent") / 100,
                            unit * life + stackLife, stackLife, (unit + 1) * life);
    }
    item.annualCapitalEur = finance.annuity(finance.presentValue(item.purchases));
    return item;
}

DataTable equipmentTable(const Scenario& scenario, const std::vector<Equipment>& items) {
    DataTable table{
        {"Equipment", "Size", "Capital (€)", "Capital a year (€)", "Upkeep a year (€)", "Source of its price"}};
    for (const Equipment& item : items) {
        const Parameter& price = parameter("cost." + item.id + "_eur");
        std::string unit(price.unit.substr(price.unit.find('/') + 1));
        std::erase_if(unit, [](char c) { return c == '(' || c == ')'; });
        if (item.size > 0) {
            table.rows.push_back({{std::string(price.label)},
                                  {amount(item.size, unit == "unit" ? "" : unit)},
                                  numberCell(item.capitalEur),
                                  numberCell(item.annualCapitalEur),
                                  numberCell(item.upkeepEur),
                                  {std::string(scenario.isSet(price.key) ? "set in this scenario" : price.source)}});
        }
    }
    return table;
}

}  // namespace capp
