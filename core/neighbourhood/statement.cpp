#include "core/neighbourhood/statement.h"

#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/neighbourhood/costing.h"
#include "core/neighbourhood/verdict.h"

namespace capp::internal {
namespace {

/// With a digit more than usual, so that a product can be checked.
std::string priceWords(double eur) {
    const int decimals = std::abs(eur) >= 1000 ? 0 : std::abs(eur) >= 1 ? 2 : 4;
    std::string text = grouped(eur, decimals);
    while (decimals > 0 && text.ends_with('0')) {
        text.pop_back();
    }
    return (text.ends_with('.') ? text.substr(0, text.size() - 1) : text) + " €";
}

std::string purchaseWords(const Scenario& scenario, const Equipment& item) {
    const auto cost = [&](std::string_view name) { return scenario.number(fmt::format("cost.{}_{}", item.id, name)); };
    const std::string unit = sizeUnitOf(item);
    const std::string each =
        fmt::format("{}{}{}{} × {}", cost("fixed_eur") > 0 ? priceWords(cost("fixed_eur")) + " + " : "",
                    readable(item.size / item.units), unit.empty() ? "" : " " + unit,
                    cost("exponent") == 1 ? "" : fmt::format(" ^ {:g}", cost("exponent")), priceWords(cost("eur")));
    return fmt::format(
        "{}{}{}{}{}, life {}", item.existing ? "renewal of " : "",
        item.units == 1 ? each : fmt::format("{} × ({})", grouped(item.units), each),
        item.vatPercent > 0 ? fmt::format(" plus {:g} % VAT", item.vatPercent) : "",
        item.subsidyEur > 0 ? fmt::format(" less {:g} %", cost("subsidy_percent")) : "",
        item.existing && item.firstYears < item.lifeYears ? ", first after " + counted(item.firstYears, "year") : "",
        counted(item.lifeYears, "year"));
}

void addLines(DataTable& table, const std::string& heading, const Costing& costing) {
    const Scenario& scenario = costing.scenario();
    const Economics money = costing.priced();
    const auto add = [&](std::string label, std::string how, double eur) {
        if (std::abs(eur) > tolerance::nothing) {
            table.rows.push_back({{std::move(label)}, {std::move(how)}, {grouped(eur), eur}});
        }
    };
    table.rows.push_back({{heading}});
    for (const Equipment& item : money.equipment) {
        const double percent = scenario.number(fmt::format("cost.{}_upkeep_percent", item.id));
        add(item.label + ", capital", purchaseWords(scenario, item), item.annualCapitalEur - item.annualStackEur);
        add(item.label + ", new stacks",
            fmt::format("{:g} % of its price, after every {} h", scenario.number("economics.stack_percent"),
                        grouped(scenario.number("economics.stack_hours"))),
            item.annualStackEur);
        add(item.label + ", upkeep", fmt::format("{:g} % of {} €", percent, grouped(100 * item.upkeepEur / percent)),
            item.upkeepEur);
    }
    for (const Payment& payment : costing.payments()) {
        const double factor = levelisingFactor(scenario, payment.trend);
        const std::string first = payment.basis.unit.empty() || payment.basis.amount == 0
                                      ? priceWords(payment.eur)
                                      : fmt::format("{} {} × {}", readable(payment.basis.amount), payment.basis.unit,
                                                    priceWords(payment.eur / payment.basis.amount));
        add(payment.label, first + (factor == 1 ? "" : fmt::format(" × {:.3f} as prices change", factor)),
            costing.annualEur(payment));
    }
    add("Subsidy on wind and sun",
        fmt::format("{} kWh × {}, for {}", readable(costing.renewableKwh()),
                    priceWords(scenario.number("economics.subsidy_eur_per_kwh")),
                    counted(scenario.number("economics.subsidy_years"), "year")),
        -money.subsidyEur);
    table.rows.push_back({{"Annual cost"}, {""}, {grouped(money.annualEur), money.annualEur}});
}

}  // namespace

DataTable statementOf(const Result& result) {
    const Costings costings = costingsOf(Run(result));
    DataTable table{{"Item", "Worked out as", "A year (€)"}};
    addLines(table, "This design", costings.design);
    if (!costings.baseline) {
        return table;
    }
    if (costings.withoutEquipment) {
        const double eur = costings.withoutEquipment->priced().annualEur;
        const double ownEur = costings.design.priced().annualEur;
        if (eur != ownEur && isWorthTelling(costings.baseline->priced().annualEur - eur, ownEur)) {
            addLines(table, "With no new equipment, but this design's control and connection",
                     *costings.withoutEquipment);
        }
    }
    addLines(table, "The baseline", *costings.baseline);
    return table;
}

}  // namespace capp::internal
