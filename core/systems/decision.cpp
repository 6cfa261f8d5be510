#include "core/systems/decision.h"

#include <cmath>
#include <limits>

#include "core/common/text.h"
#include "core/neighbourhood/verdict.h"
#include "core/systems/systems.h"

namespace capp {

std::vector<Headline> decisionFiguresOf(const Result& result) {
    const Figures figures = figuresOf(result);
    if (findFigure(figures, "saving_eur") == nullptr) {
        return headlinesOf(result);
    }
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const auto words = [&](std::string_view key) { return amount(value(key), findFigure(figures, key)->unit); };
    const auto card = [&](const char* label, std::string_view key, std::string note,
                          Headline::Better better = Headline::Better::Lower) {
        return Headline{label, value(key), findFigure(figures, key)->unit, std::move(note), better};
    };
    const auto baseline = [&](std::string_view key) { return std::isnan(value(key)) ? "" : "baseline " + words(key); };
    const bool isSplit = !std::isnan(value("equipment_saving_eur"));
    const bool hasParts = internal::isWorthTelling(value("control_saving_eur"), value("annual_cost_eur"));
    const bool invests =
        isSplit ? value("equipment_capital_eur") > 0 : value("capital_eur") > value("reference_capital_eur");
    Headline payback =
        card(hasParts ? "Equipment's payback" : "Payback", "payback_years",
             !invests ? "nothing more to pay back"
             : value("payback_years") > value("first_payback_years") + tolerance::slight
                 ? "first after " + grouped(value("first_payback_years"), 1) + " years"
             : std::isnan(value("payback_years"))
                 ? "within the project's " + counted(result.scenario.number("economics.project_years"), "year")
             : std::isnan(value("discounted_payback_years"))
                 ? "never with interest"
                 : grouped(value("discounted_payback_years"), 1) + " years with interest");
    if (std::isnan(value("saving_eur"))) {
        payback.note = "no baseline was run";
    } else if (!isSplit && !result.isComplete()) {
        payback.note = "the run was stopped";
    } else if (!invests) {
        payback.value = 0;
    } else if (std::isnan(payback.value)) {
        payback.value = std::numeric_limits<double>::infinity();
    }
    const bool isHeated = findFigure(figures, "heat_kwh") != nullptr;
    const bool usesHydrogen = !std::isnan(value("hydrogen_eur_per_kg"));
    return {card("Capital", "capital_eur", baseline("reference_capital_eur")),
            card("Annual cost", "annual_cost_eur", baseline("reference_cost_eur")),
            card("Saving after capital", "saving_eur",
                 hasParts ? words("equipment_saving_eur") + " a year by the equipment"
                          : "a year; present value " + words("npv_eur"),
                 Headline::Better::Higher),
            payback,
            card("Cost of electricity", "electricity_eur_per_kwh", "levelised"),
            isHeated       ? card("Cost of heat", "heat_eur_per_kwh", baseline("reference_heat_eur_per_kwh"))
            : usesHydrogen ? card("Cost of hydrogen", "hydrogen_eur_per_kg", "levelised")
                           : card("Self-sufficiency", "self_sufficiency_percent",
                                  "peak import " + words("peak_import_kw"), Headline::Better::Higher),
            card("CO₂ a year", "co2_kg", baseline("reference_co2_kg")),
            isHeated ? Headline{"Unserved load and heat", value("unserved_kwh") + value("heat_unserved_kwh"), "kWh",
                                words("cold_spell_unserved_kwh") + " in the cold spell"}
                     : card("Unserved load", "unserved_kwh", "of " + words("load_kwh"))};
}

}  // namespace capp
