#include "core/neighbourhood/verdict.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/heating/heating.h"
#include "core/neighbourhood/cold_spell.h"
#include "core/neighbourhood/turning_points.h"
#include "core/scenario/value_text.h"

namespace capp::internal {
namespace {

using Tone = Finding::Tone;

/// Less than this in a whole run is a solver's rounding.
constexpr double leastUnservedKwh = 0.05;

std::string outcome(double eur) {
    return fmt::format("{} {}", eur < 0 ? "loses" : "saves", amount(std::abs(eur), "€"));
}

/// Follows its subject: "pays back in 6.2 years".
std::string paybackWords(double firstYears, double lastYears, bool saves) {
    if (std::isnan(lastYears)) {
        const std::string never =
            saves ? "does not pay back in cash, which gives no credit for its remaining life" : "does not pay back";
        return std::isnan(firstYears)
                   ? never
                   : fmt::format(
                         "is ahead after {:.1f} years, but falls behind for good when equipment is bought again",
                         firstYears);
    }
    const char* interest = saves ? "" : ", but not with interest";
    return lastYears > firstYears + tolerance::slight ? fmt::format(
                                                            "pays back in {:.1f} years, falls behind when equipment is "
                                                            "bought again, and is ahead for good after {:.1f} years{}",
                                                            firstYears, lastYears, interest)
                                                      : fmt::format("pays back in {:.1f} years{}", lastYears, interest);
}

/// Empty if nothing is.
std::string unservedWords(const Run& run, const Figures& figures) {
    const double loadKwh = figureValue(figures, "unserved_kwh");
    const double heatKwh = run.kwh("heat_unserved_kw");
    if (heatKwh < leastUnservedKwh) {
        return loadKwh < leastUnservedKwh ? "" : amount(loadKwh, "kWh");
    }
    return amount(heatKwh, "kWh") + " of heat" +
           (loadKwh < leastUnservedKwh ? "" : " and " + amount(loadKwh, "kWh") + " of load");
}

Finding verdict(const Run& run, const Figures& figures) {
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const auto tells = [&](double eur) { return isWorthTelling(eur, value("annual_cost_eur")); };
    const double savingEur = value("saving_eur");
    const std::string unserved = unservedWords(run, figures);
    const bool isServed = unserved.empty() && !failsColdSpell(run.result());
    const auto baseline = run.result().baseline;
    const std::string name = !baseline ? ""
                             : run.scenario().text("economics.baseline") == "scenario"
                                 ? " (another scenario)"
                                 : " (" + uncapitalised(baseline->scenario.name()) + ")";
    std::string text = "This design costs " + amount(value("annual_cost_eur"), "€") + " a year";
    if (!std::isnan(savingEur)) {
        text += tells(savingEur) ? fmt::format(", {} {} than its baseline{} after capital",
                                               amount(std::abs(savingEur), "€"), savingEur > 0 ? "less" : "more", name)
                                 : ", the same as its baseline" + name;
    }
    text += !unserved.empty()          ? ", and leaves " + unserved + " unserved."
            : isHeated(run.scenario()) ? ", and serves all load and heat."
                                       : ", and serves all load.";
    if (failsColdSpell(run.result())) {
        text += fmt::format(" {} would leave {} unserved.", coldSpellWords(run.result()),
                            amount(value("cold_spell_unserved_kwh"), "kWh"));
    }

    // A result that an earlier version saved has no split.
    const bool isSplit = !std::isnan(value("equipment_saving_eur"));
    const double ownEur = isSplit ? value("equipment_saving_eur") : savingEur;
    const bool hasParts = tells(value("control_saving_eur"));
    if (hasParts) {
        text +=
            ownEur == 0
                ? " All of that is from control and the connection, since nothing is built."
                : fmt::format(" With no new equipment, its control and connection alone would {} {}. The equipment {}.",
                              value("control_saving_eur") > 0 ? "save" : "lose",
                              amount(std::abs(value("control_saving_eur")), "€"), outcome(ownEur));
    }
    const double capitalEur =
        isSplit ? value("equipment_capital_eur") : value("capital_eur") - value("reference_capital_eur");
    if (capitalEur > 0 && run.result().isComplete()) {
        text += fmt::format(" It {}.", paybackWords(value("first_payback_years"), value("payback_years"), ownEur > 0));
    }
    const auto loses = [&](double eur) { return eur < 0 && tells(eur); };
    return {.tone = !isServed                           ? Tone::Problem
                    : loses(savingEur) || loses(ownEur) ? Tone::Warning
                                                        : Tone::Note,
            .text = text,
            .isVerdict = true};
}

std::string turningWords(const Scenario& scenario, const TurningPoint& point) {
    const Parameter& spec = parameter(point.key);
    const std::optional<double> typed = scenario.optionalNumber(point.key);
    const bool isMean = !typed || std::abs(*typed - point.now) > tolerance::nothing;
    const std::string label = spec.table() == "cost" && spec.unit.starts_with("€/")
                                  ? fmt::format("{}, price", spec.label)
                              : spec.table() == "cost" ? std::string(spec.label)
                                                       : fullLabel(spec);
    return fmt::format("{}“{}” {} from {} to {}", isMean ? "the mean of " : "", label,
                       point.turnsAt < point.now ? "falls" : "rises", amount(point.now, spec.unit),
                       amount(point.turnsAt, spec.unit));
}

void turningPoints(const Run& run, const Figures& figures, std::vector<Finding>& found) {
    constexpr size_t mostNamed = 3;
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const bool builds = std::abs(value("equipment_saving_eur")) > 0;
    const double eur = value(builds ? "equipment_saving_eur" : "saving_eur");
    if (!run.result().isComplete() || std::isnan(eur) || (!builds && !isWorthTelling(eur, value("annual_cost_eur")))) {
        return;
    }
    std::vector<std::string> parts;
    std::set<std::string> items;
    for (const TurningPoint& point : turningPointsOf(costingsOf(run))) {
        if (parts.size() < mostNamed && items.insert(point.item.empty() ? point.key : point.item).second) {
            parts.push_back(turningWords(run.scenario(), point));
        }
    }
    const std::string turn =
        fmt::format("{} {}", builds ? "the equipment" : "the design", eur > 0 ? "stops paying" : "starts to pay");
    found.push_back({.text = parts.empty()
                                 ? fmt::format("There is no one price, from nothing to tenfold, at which {}.", turn)
                                 : fmt::format("With the same operation, {} if {}.", turn, joined(parts, ", or if ")),
                     .isTurningPoint = true});
}

void homesAndDriving(const Run& run, const Figures& figures, std::vector<Finding>& found) {
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const bool suppliesOthers = run.total("demand_met_kg") + run.total("demand_unmet_kg") > 0;
    if ((run.total("trip_kg") == 0 && !suppliesOthers) || std::isnan(value("saving_eur"))) {
        return;
    }
    const double pump = value("break_even_pump_eur_per_kg");
    found.push_back(
        {Tone::Note, fmt::format("Against the baseline it {} a year on the homes and {} on driving{}. {}",
                                 outcome(value("homes_saving_eur")), outcome(value("driving_saving_eur")),
                                 suppliesOthers ? ", with the outside demand for hydrogen" : "",
                                 std::isnan(pump) ? "No pump price changes whether it saves."
                                                  : fmt::format("It breaks even at a pump price of {}; that is now {}.",
                                                                amount(pump, "€/kg"),
                                                                amount(run.site().hydrogen.roadEurPerKg, "€/kg")))});
}

void baselineNotes(const Run& run, const Figures& figures, std::vector<Finding>& found) {
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const Scenario& scenario = run.scenario();
    const double limitKw = run.site().grid.importLimitKw;
    if (scenario.text("economics.baseline") == "grid" && value("reference_peak_kw") > 1.05 * limitKw &&
        scenario.number("cost.reinforcement_eur") + scenario.number("cost.reinforcement_fixed_eur") == 0) {
        found.push_back(
            {Tone::Note,
             fmt::format(
                 "The baseline needs a connection of {}, where this design has {}. It pays the yearly charge for that, "
                 "but nothing to have it built, since no price of reinforcement is given.",
                 amount(value("reference_peak_kw"), "kW"), amount(limitKw, "kW"))});
    }
    if (scenario.text("economics.baseline") == "grid" && scenario.isSet("grid.import_limit_by_time")) {
        found.push_back({Tone::Note, "The baseline's connection is firm, without this design's limits by time."});
    }
    const auto baseline = run.result().baseline;
    if (!baseline || !run.result().isComplete()) {
        return;
    }
    const Run base(*baseline);
    if (std::isnan(value("equipment_saving_eur"))) {
        found.push_back({Tone::Warning,
                         "This result was saved by an earlier version, whose baseline may credit the equipment with "
                         "savings that are not its own. Run it again."});
    }
    if (const double kg = base.total("demand_unmet_kg");
        kg > 0.05 && run.site().hydrogen.delivery && !base.site().hydrogen.delivery) {
        found.push_back(
            {Tone::Note,
             fmt::format("The baseline takes no deliveries, and buys {} for the outside demand at the pump.",
                         amount(kg, "kg"))});
    }
    const auto heatOf = [](const Run& each) {
        return each.perYear() * (each.kwh("space_heat_kw") + each.kwh("hot_water_kw"));
    };
    if (std::abs(heatOf(base) - heatOf(run)) > 0.01 * heatOf(run)) {
        found.push_back({Tone::Warning, fmt::format("The baseline heats its homes with {} a year and this design with "
                                                    "{}, so the saving is not like for like.",
                                                    amount(heatOf(base), "kWh"), amount(heatOf(run), "kWh"))});
    }
    const double ownKwh = run.perYear() * run.kwh("load_kw");
    if (const double baseKwh = base.perYear() * base.kwh("load_kw"); std::abs(baseKwh - ownKwh) > 0.01 * ownKwh) {
        found.push_back(
            {Tone::Warning,
             fmt::format(
                 "The baseline has a demand of {} a year and this design of {}, so the saving is not like for like.",
                 amount(baseKwh, "kWh"), amount(ownKwh, "kWh"))});
    }
}

void lostLoad(const Run& run, const Figures& figures, std::vector<Finding>& found) {
    const double ownKwh = figureValue(figures, "unserved_kwh");
    const double baseKwh = figureValue(figures, "reference_unserved_kwh");
    const double price = run.scenario().number("economics.lost_load_eur_per_kwh");
    if (!(std::abs(ownKwh - baseKwh) > 1 + 0.01 * baseKwh)) {
        return;
    }
    const std::string both = fmt::format("The baseline leaves {} unserved, and this design {}.", amount(baseKwh, "kWh"),
                                         amount(ownKwh, "kWh"));
    found.push_back(
        {Tone::Warning,
         both + (price > 0 ? fmt::format(" At {}, that {} {} a year {} the saving. It is a value, and no cash.",
                                         amount(price, "€/kWh"), ownKwh < baseKwh ? "adds" : "takes",
                                         amount(run.perYear() * price * std::abs(baseKwh - ownKwh), "€"),
                                         ownKwh < baseKwh ? "to" : "off")
                 : ownKwh < baseKwh ? " That backup counts for nothing, since economics.lost_load_eur_per_kwh is 0."
                                    : " What is not served is not paid for, and so counts as a saving while "
                                      "economics.lost_load_eur_per_kwh is 0.")});
}

}  // namespace

bool isWorthTelling(double eur, double annualEur) {
    return std::abs(eur) >= std::max(0.001 * std::abs(annualEur), 1.0);
}

std::vector<Finding> verdictOf(const Run& run, const Figures& figures) {
    std::vector<Finding> found{verdict(run, figures)};
    turningPoints(run, figures, found);
    baselineNotes(run, figures, found);
    lostLoad(run, figures, found);
    homesAndDriving(run, figures, found);
    return found;
}

}  // namespace capp::internal
