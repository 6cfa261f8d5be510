// The economics as figures and charts.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/neighbourhood/backup.h"
#include "core/neighbourhood/economics.h"

namespace capp {
namespace {

constexpr std::string_view yearGroup = "Economics, for a year";
constexpr std::string_view baselineGroup = "Against the baseline";

Plot annualCostBars(const Excerpt& excerpt) {
    const Economics money = economicsOf(excerpt.result());
    const Run run(excerpt.result());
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
    add("Connection and network", {0, 0, money.networkEur});
    double restEur = money.runningEur;
    for (const Account& account : accountsOf(run)) {
        for (const CostLine& line : account.lines) {
            const double eur = line.nature == CostLine::Nature::Penalty
                                   ? 0
                                   : run.perYear() * sum(line.eur) * levelisingFactor(run.scenario(), line.trend);
            add(line.label, {0, 0, eur});
            restEur -= eur;
        }
    }
    add("Stores run down", {0, 0, restEur});
    add("Subsidy on wind and sun", {0, 0, -money.subsidyEur});
    return plot;
}

Plot cashFlow(const Excerpt& run) {
    const std::vector<double> savings = scaled(economicsOf(run.result()).savings, 0.001);
    std::vector<double> total(savings.size());
    std::partial_sum(savings.begin(), savings.end(), total.begin());
    return LinePlot{
        .unit = "k€",
        .xLabel = "Year (the last has the credit for life that is left)",
        .traces = {{.name = "Saved in the year", .hue = Hue::Grid, .stroke = Stroke::Filled, .y = savings, .x0 = -0.5},
                   {"Running total", Hue::FuelCell, Stroke::Line, total}}};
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
    addFigures<Economics>(
        figures, economicsOf(result),
        {{"annual_cost_eur", year, "Annual cost", "€", &Economics::annualEur},
         {"equipment_eur", year, "Of which equipment and upkeep", "€", &Economics::equipmentEur},
         {"network_eur", year, "Of which connection and network", "€", &Economics::networkEur},
         {"running_eur", year, "Of which running", "€", &Economics::runningEur},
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
         {"saving_eur", against, "Saving a year", "€", &Economics::savingEur},
         {"homes_saving_eur", against, "Of which for the homes", "€", &Economics::homesSavingEur},
         {"driving_saving_eur", against, "Of which for driving", "€", &Economics::drivingSavingEur},
         {"npv_eur", against, "Net present value", "€", &Economics::npvEur},
         {"discounted_payback_years", against, "Discounted payback", "years", &Economics::discountedPaybackYears},
         {"break_even_pump_eur_per_kg", against, "Pump price at which it breaks even", "€/kg",
          &Economics::breakEvenEurPerKg},
         {"reference_capital_eur", against, "Capital of the baseline", "€", &Economics::referenceCapitalEur},
         {"reference_peak_kw", against, "Peak import of the baseline", "kW", &Economics::referencePeakKw},
         {"subsidy_eur", against, "Subsidy on wind and sun, a year", "€", &Economics::subsidyEur},
         {"driver_earnings_eur", wear, "Paid to each driver", "€", &Economics::driverEur},
         {"stack_hours_per_car", wear, "Stack hours per car", "h", &Economics::carHours},
         {"starts_per_car", wear, "Start-ups per car", "", &Economics::carStarts},
         {"electrolyzer_hours", wear, "Electrolyzer hours", "h", &Economics::electrolyzerHours},
         {"electrolyzer_starts", wear, "Electrolyzer start-ups", "", &Economics::electrolyzerStarts}});
    const Run run(result);
    for (const Device* device : devicesByPlace()) {
        std::ranges::move(device->figures(run), std::back_inserter(figures));
    }
    std::ranges::move(internal::backupFigures(run), std::back_inserter(figures));
    return asKept(std::move(figures), result);
}

std::vector<View> costViews() {
    constexpr auto half = View::Width::Half;
    return {{"annual-cost", "Costs", "Annual cost", annualCostBars, half, nullptr, true},
            {"economics", "Costs", "Economics", costFigures, half, nullptr, true},

            {"cash-flow", "Costs", "Cash flow against the baseline", cashFlow, half, nullptr, true},
            {"running-cost", "Costs", "Running cost", runningCost},
            {"equipment", "Costs", "Equipment", equipmentCosts, View::Width::Full, nullptr, true}};
}

}  // namespace capp
