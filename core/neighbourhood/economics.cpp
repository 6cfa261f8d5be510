#include "core/neighbourhood/economics.h"

#include <algorithm>
#include <cmath>

#include "core/common/numerics.h"
#include "core/common/tolerance.h"
#include "core/fleet/contracts.h"

namespace capp {
namespace {

double ratio(double part, double whole) {
    return whole > tolerance::rounding ? part / whole : std::nan("");
}

double annualEurOf(const std::vector<Equipment>& items, std::initializer_list<std::string_view> ids) {
    double total = 0;
    for (const Equipment& item : items) {
        total += std::ranges::count(ids, item.id) > 0 ? item.annualEur() : 0;
    }
    return total;
}

// Hydrogen bears its own equipment, what is bought, and the electrolyzer's electricity at the mean cost of wind, sun
// and grid. Driving pays that price for its share, and electricity bears all the rest.
void splitCost(Economics& money, const Summary& total, double perYear) {
    const double powerEur = annualEurOf(money.equipment, {"pv", "wind", "battery", "inverter"}) + money.networkEur +
                            perYear * (total.importEur + total.exportEur + total.batteryEur);
    const double servedKwh = total.loadKwh - total.unservedKwh;
    const double makerShare = total.electrolyzerKwh / std::max(servedKwh - total.fuelCellKwh + total.electrolyzerKwh,
                                                               std::max(total.electrolyzerKwh, tolerance::rounding));
    const double hydrogenEur = annualEurOf(money.equipment, {"electrolyzer", "compressor", "tank", "dispenser"}) +
                               makerShare * powerEur +
                               perYear * (total.hydrogenEur + total.stockEur + total.electrolyzerEur);
    money.hydrogenEurPerKg = ratio(hydrogenEur, perYear * (total.tripKg + total.burntKg));
    money.electricityEurPerKwh = ratio(
        money.annualEur - (total.tripKg > tolerance::rounding ? money.hydrogenEurPerKg * perYear * total.tripKg : 0),
        perYear * servedKwh);
}

void compareWithGridOnly(Economics& money, const Result& result, const Summary& total, double perYear) {
    const Scenario& scenario = result.scenario;
    const auto loadKw = result.steps["load_kw"];
    const double energyEur = result.axis.stepHours() * std::inner_product(loadKw.begin(), loadKw.end(),
                                                                          result.steps["import_price"].begin(), 0.0);
    money.referenceEur = scenario.number("economics.connection_eur_per_kw") * std::ranges::max(loadKw) +
                         perYear * (energyEur + scenario.number("economics.network_eur_per_kwh") * total.loadKwh +
                                    scenario.number("hydrogen.road_eur_per_kg") * total.tripKg);
    money.savings.assign(financeOf(scenario).years + 1, money.referenceEur - money.networkEur - money.runningEur);
    money.savings.front() = 0;
    for (const Equipment& item : money.equipment) {
        for (size_t year = 0; year < money.savings.size(); ++year) {
            money.savings[year] -= item.purchases[year] + (year > 0 ? item.upkeepEur : 0);
        }
    }
    money.paybackYears = paybackYears(money.savings);
    money.returnPercent = 100 * internalRate(money.savings);

    const double gridKgPerKwh = scenario.number("economics.grid_co2_g_per_kwh") / 1000;
    const double hydrogenKgPerKg = scenario.number("economics.hydrogen_co2_kg_per_kg");
    const double boughtKg = total.deliveredKg + total.roadKg + std::max(-total.storedGainKg, 0.0);
    money.co2Kg = perYear * (gridKgPerKwh * total.importKwh + hydrogenKgPerKg * boughtKg);
    money.referenceCo2Kg = perYear * (gridKgPerKwh * total.loadKwh + hydrogenKgPerKg * total.tripKg);
    const double ownKwh = std::max(total.pvKwh + total.windKwh - total.curtailedKwh - total.exportKwh, 0.0);
    money.selfSufficiencyPercent =
        100 * ratio(ownKwh, ownKwh + total.importKwh + total.unservedKwh + hydrogenKwhPerKg * boughtKg);
}

Plot annualCostBars(const Excerpt& run) {
    const Economics money = economicsOf(run.result());
    const Summary total = summarise(run.result());
    BarPlot plot{.unit = "€ a year",
                 .series = {{"Capital", Hue::Load}, {"Upkeep", Hue::Muted}, {"Paid as it runs", Hue::Grid}},
                 .horizontal = true};
    const auto add = [&](std::string_view name, double capitalEur, double upkeepEur, double runningEur) {
        if (std::abs(capitalEur + upkeepEur + runningEur) >= 0.5) {
            plot.categories.emplace_back(name);
            plot.series[0].values.push_back(capitalEur);
            plot.series[1].values.push_back(upkeepEur);
            plot.series[2].values.push_back(runningEur);
        }
    };
    for (const Equipment& item : money.equipment) {
        add(parameter("cost." + item.id + "_eur").label, item.annualCapitalEur, item.upkeepEur, 0);
    }
    add("Connection and network", 0, 0, money.networkEur);
    for (const auto& [name, eur] : {std::pair("Import less export", total.importEur + total.exportEur),
                                    {"Hydrogen bought", total.hydrogenEur},
                                    {"Stock used up", total.stockEur},
                                    {"Paid to drivers", total.fuelCellEur},
                                    {"Other wear", total.electrolyzerEur + total.batteryEur}}) {
        add(name, 0, 0, eur / run.result().years());
    }
    return plot;
}

Plot cashFlow(const Excerpt& run) {
    const std::vector<double> savings = scaled(economicsOf(run.result()).savings, 1e-3);
    std::vector<double> total(savings.size());
    std::partial_sum(savings.begin(), savings.end(), total.begin());
    return LinePlot{
        .unit = "k€",
        .xLabel = "Year",
        .traces = {{.name = "Saved in the year", .hue = Hue::Grid, .stroke = Stroke::Filled, .y = savings, .x0 = -0.5},
                   {"Running total", Hue::FuelCell, Stroke::Line, total}}};
}

Plot equipmentCosts(const Excerpt& run) {
    return equipmentTable(run.scenario(), economicsOf(run.result()).equipment);
}

Plot costFigures(const Excerpt& run) {
    Figures figures = neighbourhoodFigures(run.result());
    std::erase_if(figures, [](const Figure& figure) {
        return figure.group != "Economics, for a year" && figure.group != "Against grid only";
    });
    return figureTable(figures);
}

}  // namespace

std::vector<Equipment> equipmentOf(const Scenario& scenario, double electrolyzerHours) {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    const size_t cars = scenario.count("fleet.cars");
    const double makerKw = number("electrolyzer.max_kw");
    const bool hasStation =
        cars > 0 && (makerKw > 0 || scenario.flag("hydrogen.delivery") || number("tank.max_kg") > 0);
    return {
        priced(scenario, "wind", number("wind.turbines") * number("wind.rated_kw")),
        priced(scenario, "pv", number("pv.peak_kw")),
        priced(scenario, "electrolyzer", makerKw, electrolyzerHours),
        priced(scenario, "compressor", makerKw * number("electrolyzer.kg_per_kwh")),
        priced(scenario, "tank", number("tank.max_kg")),
        priced(scenario, "dispenser", hasStation ? 1 : 0),
        priced(scenario, "point", static_cast<double>(pointsOf(scenario)) * mean(scenario.list("fleet.max_kw", cars))),
        priced(scenario, "battery", number("battery.capacity_kwh")),
        priced(scenario, "inverter", number("battery.capacity_kwh") > 0 ? number("battery.max_kw") : 0)};
}

double connectionEur(const Scenario& scenario) {
    return scenario.flag("grid.connected")
               ? scenario.number("economics.connection_eur_per_kw") * scenario.number("grid.import_limit_kw")
               : 0;
}

Economics economicsOf(const Result& result) {
    const Scenario& scenario = result.scenario;
    const Summary total = summarise(result);
    const double perYear = 1 / result.years();
    const double hours = result.axis.stepHours();
    const auto running = result.steps["electrolyzer_on"];
    const double electrolyzerHours = perYear * hours * sum(running);
    Economics money{equipmentOf(scenario, electrolyzerHours)};
    for (const Equipment& item : money.equipment) {
        money.capitalEur += item.capitalEur;
        money.equipmentEur += item.annualEur();
    }
    money.networkEur =
        connectionEur(scenario) + perYear * scenario.number("economics.network_eur_per_kwh") * total.importKwh;
    money.steeringEur = perYear * total.penaltyEur;
    money.runningEur = perYear * total.settledEur - money.steeringEur;
    money.annualEur = money.equipmentEur + money.networkEur + money.runningEur;
    money.netPresentEur = money.annualEur / financeOf(scenario).annuity(1);
    money.perHouseholdEur = ratio(money.annualEur, scenario.number("households.count"));
    splitCost(money, total, perYear);
    compareWithGridOnly(money, result, total, perYear);

    const double cars = scenario.number("fleet.cars");
    money.driverEur = ratio(perYear * total.fuelCellEur, cars);
    money.carHours = ratio(perYear * hours * sum(result.steps["cars_generating"]), cars);
    money.carStarts = ratio(perYear * total.carStarts, cars);
    money.electrolyzerHours = electrolyzerHours;
    for (size_t k = 0; k < running.size(); ++k) {
        money.electrolyzerStarts += running[k] > (k > 0 ? running[k - 1] : 0) ? perYear : 0;
    }
    return money;
}

Figures neighbourhoodFigures(const Result& result) {
    constexpr std::string_view year = "Economics, for a year";
    constexpr std::string_view against = "Against grid only";
    constexpr std::string_view wear = "Use, for a year";
    Figures figures = figuresOf(summarise(result));
    addFigures<Economics>(
        figures, economicsOf(result),
        {{"annual_cost_eur", year, "Annual cost", "€", &Economics::annualEur},
         {"equipment_eur", year, "Of which equipment and upkeep", "€", &Economics::equipmentEur},
         {"network_eur", year, "Of which connection and network", "€", &Economics::networkEur},
         {"running_eur", year, "Of which running, with stock used up", "€", &Economics::runningEur},
         {"steering_eur", year, "Not paid: the controller's penalties", "€", &Economics::steeringEur},
         {"household_cost_eur", year, "Cost per household", "€", &Economics::perHouseholdEur},
         {"electricity_eur_per_kwh", year, "Levelised cost of electricity", "€/kWh", &Economics::electricityEurPerKwh},
         {"hydrogen_eur_per_kg", year, "Levelised cost of hydrogen", "€/kg", &Economics::hydrogenEurPerKg},
         {"capital_eur", year, "Capital at the start", "€", &Economics::capitalEur},
         {"net_present_cost_eur", year, "Net present cost", "€", &Economics::netPresentEur},
         {"reference_cost_eur", against, "Annual cost with grid only", "€", &Economics::referenceEur},
         {"payback_years", against, "Payback", "years", &Economics::paybackYears},
         {"irr_percent", against, "Internal rate of return", "%", &Economics::returnPercent},
         {"co2_kg", against, "CO₂ a year", "kg", &Economics::co2Kg},
         {"reference_co2_kg", against, "CO₂ a year with grid only", "kg", &Economics::referenceCo2Kg},
         {"self_sufficiency_percent", against, "Self-sufficiency", "%", &Economics::selfSufficiencyPercent},
         {"driver_earnings_eur", wear, "Paid to each driver", "€", &Economics::driverEur},
         {"stack_hours_per_car", wear, "Stack hours per car", "h", &Economics::carHours},
         {"starts_per_car", wear, "Start-ups per car", "", &Economics::carStarts},
         {"electrolyzer_hours", wear, "Electrolyzer hours", "h", &Economics::electrolyzerHours},
         {"electrolyzer_starts", wear, "Electrolyzer start-ups", "", &Economics::electrolyzerStarts}});
    return figures;
}

std::vector<View> costViews() {
    constexpr auto half = View::Width::Half;
    return {{"annual-cost", "Costs", "Annual cost", annualCostBars, half, nullptr, true},
            {"economics", "Costs", "Economics", costFigures, half, nullptr, true},
            {"equipment", "Costs", "Equipment", equipmentCosts, View::Width::Full, nullptr, true},
            {"cash-flow", "Costs", "Cash flow against grid only", cashFlow, half, nullptr, true}};
}

}  // namespace capp
