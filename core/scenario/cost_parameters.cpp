// The terms of the economics, and the prices of equipment that belongs to no device.

#include <array>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/scenario/parameter_tables.h"
#include "core/scenario/scenario.h"

namespace capp {
namespace {

using namespace std::string_literals;

Value usualBaseline(const Scenario& scenario) {
    return scenario.isSet("economics.baseline_scenario") ? "scenario"s
           : scenario.flag("grid.connected")             ? "grid"s
                                                         : "generator"s;
}

// clang-format off
constexpr auto cityCosts = std::to_array<CostRow>({
    {"large_wind", "Wind farm", "kW", 1439, 1286, 1.2, 28, technologyData},
    {"large_electrolyzer", "Electrolyzers", "kW", 1792, 629, 2, 25, "Danish Energy Agency"},
    {"cavern", "Salt cavern", "kg", 100, 50, 1, 40, ourEstimate},
    {"trailer", "Tube trailers", "kg", 900, 500, 2, 20, ourEstimate},
});

std::vector<Parameter> generalCosts() { return {
{.key = "economics.prices", .label = "Equipment prices", .kind = Kind::Choice, .preset = "today"s,
 .choices = {{"today", "Today's"}, {"2050", "Expected in 2050"}}, .page = "costs",
 .help = "Which year's figures the costs that you have not set take."},
{.key = "economics.currency", .label = "Currency", .kind = Kind::Text, .preset = "EUR"s, .advanced = true,
 .page = "costs", .studies = "neighbourhood city heat",
 .help = "Its ISO code, such as GBP. Every amount is in it, although keys keep `_eur` in their names.",
 .otherPages = {{"heat", "grid"}}},
{.key = "economics.currency_per_eur", .label = "Worth of a euro", .preset = 1.0, .range = {0.01, 100},
 .advanced = true, .page = "costs", .studies = "neighbourhood city heat",
 .help = "In the scenario's currency. Amounts that you have not set are euros, and are converted by this.",
 .otherPages = {{"heat", "grid"}}},
{.key = "economics.discount_percent", .label = "Discount rate", .unit = "%", .preset = 3.0, .range = {0, 50},
 .page = "costs", .help = "Real, so without inflation."},
{.key = "economics.project_years", .label = "Project life", .unit = "years", .kind = Kind::Integer, .preset = 25.0,
 .range = {1, 100}, .page = "costs", .help = "Equipment is replaced within it, and what life is left is credited."},
{.key = "economics.baseline", .label = "Baseline", .kind = Kind::Choice,
 .rule = {"the other scenario if one is given, else grid if connected, else generator", usualBaseline},
 .choices = {{"grid", "Grid only"}, {"generator", "A generator"}, {"scenario", "Another scenario"}}, .page = "costs",
 .help = "What savings and payback are counted against. It has the equipment that is there already."},
{.key = "economics.baseline_scenario", .label = "Baseline's scenario", .kind = Kind::OtherScenario, .rule = {"none"},
 .page = "costs", .help = "It is run as it stands, with this scenario's discount rate, project life, "
 "price rises, pump price, outages and value of lost load."},
{.key = "economics.lost_load_eur_per_kwh", .label = "Value of lost load", .unit = "€/kWh", .preset = 0.0, .range = anyCharge,
 .page = "costs", .help = "What each kWh unserved adds to the annual cost, in the baseline too. It gives backup a worth."},
{.key = "economics.electricity_escalation_percent", .label = "Electricity price rise", .unit = "%/year", .preset = 0.0,
 .range = {-20, 20}, .advanced = true, .page = "costs", .help = "Of the whole bill from the second year, beyond inflation."},
{.key = "economics.fuel_escalation_percent", .label = "Fuel price rise", .unit = "%/year", .preset = 0.0,
 .range = {-20, 20}, .advanced = true, .page = "costs", .help = "Of hydrogen and the generator's fuel, likewise."},
{.key = "economics.subsidy_eur_per_kwh", .label = "Subsidy on wind and sun", .unit = "€/kWh", .preset = 0.0,
 .range = {0, 100}, .advanced = true, .page = "costs", .help = "For each kWh that is not curtailed. Plans do not see it."},
{.key = "economics.subsidy_years", .label = "That subsidy lasts", .unit = "years", .kind = Kind::Integer, .preset = 15.0,
 .range = {1, 100}, .advanced = true, .page = "costs", .help = "From the project's start."},
{.key = "economics.grid_co2_g_per_kwh", .label = "CO₂ of import", .unit = "g/kWh", .preset = 268.0, .range = {0, 2000},
 .advanced = true, .page = "costs", .source = "Green Web Foundation, the Netherlands in 2023",
 .help = "Germany's was 363 in 2024, by its Umweltbundesamt."},
{.key = "economics.hydrogen_co2_kg_per_kg", .label = "CO₂ of bought hydrogen", .unit = "kg/kg", .preset = 10.0,
 .range = {0, 100}, .advanced = true, .page = "costs", .source = ourEstimate,
 .help = "About 10 if it is made from natural gas."},
{.key = "economics.stack_hours", .label = "Electrolyzer stack life", .unit = "h", .preset = 65000.0,
 .range = {1000, 1e7}, .advanced = true, .page = "costs", .source = "Danish Energy Agency",
 .help = "Running hours until the stack is replaced."},
{.key = "economics.stack_percent", .label = "Electrolyzer stack cost", .unit = "%", .preset = 24.0, .range = {0, 100},
 .advanced = true, .page = "costs", .source = "Danish Energy Agency", .help = "Of the electrolyzer's capital cost."},
{.key = "economics.equipment_vat_percent", .label = "VAT on equipment", .unit = "%", .preset = 0.0, .range = {0, 100},
 .page = "costs", .help = "For an owner who cannot reclaim it. It is added to every price of equipment, and so to upkeep."},
{.key = "finance.loan_percent", .label = "Loan", .unit = "%", .preset = 0.0, .range = {0, 100}, .page = "costs",
 .help = "The share of the new equipment's capital that is borrowed, and paid back as an annuity."},
{.key = "finance.loan_rate_percent", .label = "Interest on the loan", .unit = "%", .preset = 5.0, .range = {0, 100},
 .advanced = true, .page = "costs", .help = "Nominal, as the bank quotes it."},
{.key = "finance.loan_years", .label = "Term of the loan", .unit = "years", .kind = Kind::Integer, .preset = 15.0,
 .range = {1, 100}, .advanced = true, .page = "costs", .help = "What is owed when the project ends is repaid then."},
{.key = "finance.inflation_percent", .label = "Inflation", .unit = "%/year", .preset = 0.0, .range = {-10, 100},
 .advanced = true, .page = "costs", .help = "From the second year. Only the figures after loan and tax count it."},
{.key = "finance.income_tax_percent", .label = "Income tax", .unit = "%", .preset = 0.0, .range = {0, 100},
 .advanced = true, .page = "costs", .help = "On the saving less interest and depreciation. A loss is paid out at once."},
{.key = "finance.tax_credit_percent", .label = "Tax credit", .unit = "%", .preset = 0.0, .range = {0, 100},
 .advanced = true, .page = "costs", .help = "Of the capital, in year 1. Half of it comes off what may be depreciated."},
{.key = "finance.depreciation_percent", .label = "Depreciation by year", .unit = "%", .kind = Kind::List,
 .rule = {"straight, over each life"}, .range = {0, 100}, .advanced = true, .page = "costs",
 .help = "Such as 20, 32, 19.2, 11.52, 11.52 and 5.76 for five-year MACRS."},
}; }
// clang-format on

}  // namespace

std::vector<Parameter> costKeysOf(const CostRow& row) {
    std::vector<Parameter> table;
    const auto add = [&](std::string_view name, std::string_view label, std::string_view unit, double preset,
                         Range range, std::string_view help) {
        table.push_back({.key = interned(fmt::format("cost.{}_{}", row.id, name)),
                         .label = interned(fmt::format("{}{}", row.label, label)),
                         .unit = unit,
                         .preset = preset,
                         .range = range,
                         .advanced = !label.empty(),
                         .page = "costs",
                         .studies = row.isInCity ? "neighbourhood city" : "neighbourhood",
                         .source = (name == "fixed_eur" && preset == 0) || name == "subsidy_percent" ? "" : row.source,
                         .help = help});
    };
    add("eur", "", interned(fmt::format("€/{}", row.unit)), row.today, {0, 1e8},
        "The capital cost is the fixed part, plus this times the size to the power of the exponent.");
    table.back().rule = row.priceRule;
    if (row.in2050 != row.today) {
        table.back().otherPresets.push_back({"economics.prices", "2050", row.in2050});
    }
    add("fixed_eur", ", fixed part", "€", row.fixedEur, {0, 1e9},
        row.fixedEur > 0 ? "Paid for each home." : "Paid for any size above zero.");
    add("exponent", ", exponent", "", row.exponent, {0.1, 1.5}, "Below 1, bigger is cheaper for each unit.");
    add("upkeep_percent", ", upkeep", "%/year", row.upkeepPercent, {0, 100}, "Of the capital cost.");
    add("life_years", ", life", "years", row.lifeYears, {1, 200}, "Until it is bought again.");
    add("subsidy_percent", ", subsidy", "%", 0, {0, 100}, "Of the first purchase.");
    return table;
}

std::vector<Parameter> costParameters() {
    std::vector<Parameter> table = generalCosts();
    for (const CostRow& row : cityCosts) {
        for (Parameter& spec : costKeysOf(row)) {
            table.emplace_back(std::move(spec)).studies = "city";
        }
    }
    return table;
}

}  // namespace capp
