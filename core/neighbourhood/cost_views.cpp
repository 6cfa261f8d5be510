// The economics as figures and charts.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"
#include "core/neighbourhood/backup.h"
#include "core/neighbourhood/cold_spell.h"
#include "core/neighbourhood/costing.h"
#include "core/neighbourhood/economics.h"
#include "core/neighbourhood/party_views.h"
#include "core/neighbourhood/statement.h"
#include "core/neighbourhood/verdict.h"

namespace capp {
namespace {

constexpr std::string_view yearGroup = "Economics, for a year";
constexpr std::string_view baselineGroup = "Against the baseline";

Plot annualCostBars(const Excerpt& excerpt) {
    const internal::Costing costing{Run(excerpt.result())};
    const Economics money = costing.priced();
    BarPlot plot{.unit = "€ a year",
                 .series = {{"Capital", Hue::Load}, {"Upkeep", Hue::Muted}, {"Paid as it runs", Hue::Grid}},
                 .horizontal = true};
    const auto add = [&](std::string_view name, const std::vector<double>& parts) {
        if (std::abs(sum(parts)) >= 0.5) {
            plot.categories.emplace_back(name);
            for (size_t i = 0; i < parts.size(); ++i) {
                plot.series[i].values.push_back(parts[i]);
            }
        }
    };
    for (const Equipment& item : money.equipment) {
        add(item.label, {item.annualCapitalEur, item.upkeepEur, 0});
    }
    std::vector<std::pair<std::string, double>> paid;
    for (const internal::Payment& payment : costing.payments()) {
        const auto same = std::ranges::find(paid, payment.label, &std::pair<std::string, double>::first);
        (same == paid.end() ? paid.emplace_back(payment.label, 0) : *same).second += costing.annualEur(payment);
    }
    for (const auto& [label, eur] : paid) {
        add(label, {0, 0, eur});
    }
    add("Subsidy on wind and sun", {0, 0, -money.subsidyEur});
    return plot;
}

Plot cashFlow(const Excerpt& run) {
    const Economics money = economicsOf(run.result());
    const auto runningTotal = [](const std::vector<double>& eur) {
        std::vector<double> total = scaled(eur, 0.001);
        std::partial_sum(total.begin(), total.end(), total.begin());
        return total;
    };
    LinePlot plot{.unit = "k€",
                  .xLabel = "Year (the last has the credit for life that is left)",
                  .traces = {{.name = "Saved in the year",
                              .hue = Hue::Grid,
                              .stroke = Stroke::Filled,
                              .y = scaled(money.savings, 0.001),
                              .x0 = -0.5},
                             {"Running total", Hue::FuelCell, Stroke::Line, runningTotal(money.savings)}}};
    if (internal::isWorthTelling(money.controlSavingEur, money.annualEur)) {
        plot.traces.push_back(
            {"Of the equipment alone", Hue::Wind, Stroke::Line, runningTotal(money.equipmentSavings)});
    }
    return plot;
}

Plot costLines(const Excerpt& run) {
    return internal::statementOf(run.result());
}

Plot equipmentCosts(const Excerpt& excerpt) {
    const Run run(excerpt.result());
    return equipmentTable(run.scenario(), equipmentOf(run.scenario(), runningHoursOf(run)));
}

Plot costFigures(const Excerpt& run) {
    Figures figures = neighbourhoodFigures(run.result());
    std::erase_if(figures,
                  [](const Figure& figure) { return figure.group != yearGroup && figure.group != baselineGroup; });
    return figureTable(figures);
}

Plot runningCost(const Excerpt& excerpt) {
    std::vector<BarSeries> series;
    const StepRange steps = excerpt.steps();
    for (const Account& account : accountsOf(Run(excerpt.result()))) {
        for (const CostLine& line : account.lines) {
            const auto eur = std::span(line.eur).subspan(steps.first, steps.size());
            if (line.nature != CostLine::Nature::Penalty) {
                series.push_back({std::string(line.label), line.hue, {eur.begin(), eur.end()}});
            }
        }
    }
    return sumsOverTime(excerpt, "€", series);
}

}  // namespace

Figures neighbourhoodFigures(const Result& result) {
    constexpr std::string_view year = yearGroup;
    constexpr std::string_view against = baselineGroup;
    constexpr std::string_view wear = "Use, for a year";
    Figures figures = figuresOf(summarise(result));
    const Economics money = economicsOf(result);
    addFigures<Economics>(
        figures, money,
        {{"annual_cost_eur", year, "Annual cost", "€", &Economics::annualEur},
         {"equipment_eur", year, "Of which equipment and upkeep", "€", &Economics::equipmentEur},
         {"network_eur", year, "Of which connection and network", "€", &Economics::networkEur},
         {"running_eur", year, "Of which running", "€", &Economics::runningEur},
         {"lost_load_eur", year, "Of which the value of lost load", "€", &Economics::lostLoadEur},
         {"steering_eur", year, "Not paid: the controller's penalties", "€", &Economics::steeringEur},
         {"household_cost_eur", year, "Cost per home", "€", &Economics::perHouseholdEur},
         {"electricity_eur_per_kwh", year, "Levelised cost of electricity", "€/kWh", &Economics::electricityEurPerKwh},
         {"hydrogen_eur_per_kg", year, "Levelised cost of hydrogen", "€/kg", &Economics::hydrogenEurPerKg},
         {"capital_eur", year, "Capital at the start", "€", &Economics::capitalEur},
         {"net_present_cost_eur", year, "Net present cost", "€", &Economics::netPresentEur},
         {"reference_cost_eur", against, "Annual cost of the baseline", "€", &Economics::referenceEur},
         {"payback_years", against, "Payback", "years", &Economics::paybackYears},
         {"irr_percent", against, "Internal rate of return", "%", &Economics::returnPercent},
         {"co2_kg", against, "CO₂ a year", "kg", &Economics::co2Kg},
         {"reference_co2_kg", against, "CO₂ a year in the baseline", "kg", &Economics::referenceCo2Kg},
         {"self_sufficiency_percent", against, "Self-sufficiency", "%", &Economics::selfSufficiencyPercent},
         {"saving_eur", against, "Saving a year, after capital", "€", &Economics::savingEur},
         {"equipment_saving_eur", against, "Of which by the equipment", "€", &Economics::equipmentSavingEur},
         {"control_saving_eur", against, "Of which by control and connection", "€", &Economics::controlSavingEur},
         {"homes_saving_eur", against, "Of which for the homes", "€", &Economics::homesSavingEur},
         {"driving_saving_eur", against, "Of which for driving", "€", &Economics::drivingSavingEur},
         {"npv_eur", against, "Net present value", "€", &Economics::npvEur},
         {"equipment_npv_eur", against, "Net present value of the equipment", "€", &Economics::equipmentNpvEur},
         {"equipment_capital_eur", against, "Capital of the new equipment", "€", &Economics::equipmentCapitalEur},
         {"first_payback_years", against, "First payback", "years", &Economics::firstPaybackYears},
         {"discounted_payback_years", against, "Discounted payback", "years", &Economics::discountedPaybackYears},
         {"break_even_pump_eur_per_kg", against, "Pump price at which it breaks even", "€/kg",
          &Economics::breakEvenEurPerKg},
         {"reference_capital_eur", against, "Capital of the baseline", "€", &Economics::referenceCapitalEur},
         {"reference_peak_kw", against, "Peak import of the baseline", "kW", &Economics::referencePeakKw},
         {"reference_unserved_kwh", against, "Unserved in the baseline", "kWh", &Economics::referenceUnservedKwh},
         {"subsidy_eur", against, "Subsidy on wind and sun, a year", "€", &Economics::subsidyEur},
         {"driver_earnings_eur", wear, "Paid to each driver", "€", &Economics::driverEur},
         {"stack_hours_per_car", wear, "Stack hours per car", "h", &Economics::carHours},
         {"starts_per_car", wear, "Start-ups per car", "", &Economics::carStarts},
         {"electrolyzer_hours", wear, "Electrolyzer hours", "h", &Economics::electrolyzerHours},
         {"electrolyzer_starts", wear, "Electrolyzer start-ups", "", &Economics::electrolyzerStarts}});
    const Run run(result);
    if (internal::isHeated(run.scenario())) {
        const auto addBefore = [&](std::string_view key, const Figure& figure) {
            figures.insert(std::ranges::find(figures, key, &Figure::key), figure);
        };
        addBefore("capital_eur",
                  {"heat_eur_per_kwh", std::string(year), "Levelised cost of heat", "€/kWh", money.heatEurPerKwh});
        addBefore("reference_capital_eur", {"reference_heat_eur_per_kwh", std::string(against),
                                            "Cost of heat in the baseline", "€/kWh", money.referenceHeatEurPerKwh});
        std::ranges::move(internal::coldSpellFigures(result), std::back_inserter(figures));
    }
    for (const Device* device : internal::devicesByPlace(run.scenario())) {
        std::ranges::move(device->figures(run), std::back_inserter(figures));
    }
    for (const internal::FurtherBus& each : run.site().furtherBuses) {
        const std::string name(internal::carrierOf(each.bus).name);
        if (!each.unservedColumn.empty()) {
            figures.push_back({std::string(each.unservedColumn) + "h", name, name + " unserved", "kWh",
                               run.kwh(each.unservedColumn)});
        }
    }
    std::ranges::move(internal::backupFigures(run), std::back_inserter(figures));
    std::ranges::move(internal::partyFigures(money), std::back_inserter(figures));
    return asKept(std::move(figures), result);
}

std::vector<View> costViews() {
    constexpr auto half = View::Width::Half;
    return {{"annual-cost", "Costs", "Annual cost", annualCostBars, half, nullptr, true},
            {"economics", "Costs", "Economics", costFigures, half, nullptr, true},

            {"cash-flow", "Costs", "Cash flow against the baseline", cashFlow, half, nullptr, true},
            {"running-cost", "Costs", "Running cost", runningCost},
            {"cost-lines", "Costs", "Every line of the annual cost", costLines, View::Width::Full, nullptr, true},
            {"equipment", "Costs", "Equipment", equipmentCosts, View::Width::Full, nullptr, true}};
}

}  // namespace capp
