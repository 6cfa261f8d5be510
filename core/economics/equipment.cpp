#include "core/economics/equipment.h"

#include <cmath>

#include <fmt/format.h>

#include "core/results/figures.h"

namespace capp {

Finance financeOf(const Scenario& scenario) {
    return {scenario.number("economics.discount_percent") / 100, scenario.count("economics.project_years")};
}

Equipment priced(const Scenario& scenario, const Purchase& purchase) {
    const auto key = [&](std::string_view name) { return fmt::format("cost.{}_{}", purchase.id, name); };
    const auto cost = [&](std::string_view name) { return scenario.number(key(name)); };
    const Finance finance = financeOf(scenario);
    const double life = std::min(cost("life_years"), purchase.wornOutYears);
    const double vatPercent = purchase.bearsVat ? scenario.number("economics.equipment_vat_percent") : 0;
    const double priceEur =
        purchase.size > 0
            ? (1 + vatPercent / 100) * purchase.units *
                  (cost("fixed_eur") + cost("eur") * std::pow(purchase.size / purchase.units, cost("exponent")))
            : 0;
    Equipment item{
        .id = purchase.id,
        .size = purchase.size,
        .capitalEur = purchase.existing ? 0 : priceEur,
        .upkeepEur = priceEur * cost("upkeep_percent") / 100,
        .label = std::string(parameter(key("eur")).label) + (purchase.name.empty() ? "" : " " + purchase.name),
        .existing = purchase.existing,
        .bearer = purchase.bearer,
        .lifeYears = life,
        .units = purchase.units,
        .firstYears = purchase.existing ? std::min(life, purchase.yearsLeft) : 0,
        .vatPercent = vatPercent};
    const auto buy = [&](double eur, double atYears, double lifeYears, double untilYears) {
        finance.buyAndRenew(item.purchases, eur, atYears, lifeYears, untilYears);
        item.endCreditEur += finance.endCredit(eur, atYears, lifeYears, untilYears);
    };
    buy(priceEur, item.firstYears, life, unlimited);
    const double unitsEur = finance.presentValue(item.purchases);
    // Each new unit comes with its first stack.
    for (int unit = 0; purchase.stackHours > 0 && unit * life < static_cast<double>(finance.years); ++unit) {
        const double stackLife = scenario.number("economics.stack_hours") / purchase.stackHours;
        buy(priceEur * scenario.number("economics.stack_percent") / 100, unit * life + stackLife, stackLife,
            (unit + 1) * life);
    }
    item.annualStackEur = finance.annuity(finance.presentValue(item.purchases) - unitsEur);
    item.subsidyEur = item.capitalEur * cost("subsidy_percent") / 100;
    item.purchases.front() -= item.subsidyEur;
    item.annualCapitalEur = finance.annuity(finance.presentValue(item.purchases));
    return item;
}

Equipment priced(const Scenario& scenario, const std::string& id, double size, double stackHours) {
    return priced(scenario, Purchase{.id = id, .size = size, .stackHours = stackHours});
}

std::string internal::sizeUnitOf(const Equipment& item) {
    const std::string_view ofPrice = parameter("cost." + item.id + "_eur").unit;
    std::string unit(ofPrice.substr(ofPrice.find('/') + 1));
    std::erase_if(unit, [](char c) { return c == '(' || c == ')'; });
    return unit == "unit" ? "" : unit;
}

DataTable equipmentTable(const Scenario& scenario, const std::vector<Equipment>& items) {
    DataTable table{
        {"Equipment", "Size", "Capital (€)", "Capital a year (€)", "Upkeep a year (€)", "Source of its price"}};
    for (const Equipment& item : items) {
        const Parameter& price = parameter("cost." + item.id + "_eur");
        if (item.size > 0) {
            table.rows.push_back({{item.label + (item.existing ? " (existing)" : "")},
                                  {amount(item.size, internal::sizeUnitOf(item))},
                                  numberCell(item.capitalEur),
                                  numberCell(item.annualCapitalEur),
                                  numberCell(item.upkeepEur),
                                  {std::string(scenario.isSet(price.key) ? "set in this scenario" : price.source)}});
        }
    }
    return table;
}

}  // namespace capp
