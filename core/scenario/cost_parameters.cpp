// What equipment costs, in euros of 2025. Each component gets the same five keys.

#include <array>
#include <deque>

#include <fmt/format.h>

#include "core/scenario/parameter_tables.h"

namespace capp {
namespace {

using namespace std::string_literals;

struct CostRow {
    std::string_view id;
    std::string_view label;
    std::string_view unit;
    double today;
    double in2050;
    double upkeepPercent;
    double lifeYears;
    std::string_view source;
    std::string_view studies;
    double exponent = 1;
};

constexpr std::string_view both = "neighbourhood city";
constexpr std::string_view technologyData = "PyPSA technology-data";
constexpr std::string_view shortened = "PyPSA technology-data, life shortened";
constexpr std::string_view smooth = "Reiner Lemoine Institut, SMOOTH example, 2021";
constexpr std::string_view estimate = "our estimate";

// clang-format off
constexpr auto costRows = std::to_array<CostRow>({
    {"pv", "Solar", "kW", 904, 520, 1.4, 25, shortened, both},
    {"wind", "Wind", "kW", 4500, 4050, 1.56, 20, "our estimate, from DEA and NREL figures",
     "neighbourhood"},
    {"large_wind", "Wind farm", "kW", 1439, 1286, 1.2, 28, technologyData, "city"},
    {"electrolyzer", "Electrolyzer", "kW", 2500, 900, 3, 25, estimate, "neighbourhood"},
    {"large_electrolyzer", "Electrolyzers", "kW", 1792, 629, 2, 25, "Danish Energy Agency", "city"},
    {"compressor", "Compressor", "(kg/h)", 34600, 34600, 4, 20, smooth, both, 0.65},
    {"tank", "Tank", "kg", 566, 566, 2, 20, technologyData, both},
    {"dispenser", "Dispenser", "unit", 107000, 107000, 5, 20, smooth, both},
    {"point", "Vehicle-to-grid points", "kW", 600, 150, 2, 15, estimate, both},
    {"battery", "Battery cells", "kWh", 250, 100, 0.25, 15, shortened, "neighbourhood"},
    {"inverter", "Battery inverter", "kW", 287, 80, 0.25, 15, shortened, "neighbourhood"},
    {"cavern", "Salt cavern", "kg", 100, 50, 1, 40, estimate, "city"},
    {"trailer", "Tube trailers", "kg", 900, 500, 2, 20, estimate, "city"},
});

std::vector<Parameter> generalCosts() { return {
{.key = "economics.prices", .label = "Equipment prices", .kind = Kind::Choice, .preset = "today"s,
 .choices = {{"today", "Today's"}, {"2050", "Expected in 2050"}}, .page = "costs",
 .help = "Which year's figures the costs that you have not set take."},
{.key = "economics.discount_percent", .label = "Discount rate", .unit = "%", .preset = 3.0, .range = {0, 50},
 .page = "costs", .help = "Real, so without inflation."},
{.key = "economics.project_years", .label = "Project life", .unit = "years", .kind = Kind::Integer, .preset = 25.0,
 .range = {1, 100}, .page = "costs", .help = "Equipment is replaced within it, and what life is left is credited."},
{.key = "economics.connection_eur_per_kw", .label = "Connection, a year", .unit = "€/kW", .preset = 74.0,
 .range = {0, 1e5}, .page = "costs", .source = "our estimate, from a Dutch tariff of 2025",
 .help = "The yearly charge on the import limit."},
{.key = "economics.network_eur_per_kwh", .label = "Network charge", .unit = "€/kWh", .preset = 0.025,
 .range = {0, 100}, .page = "costs", .source = "our estimate, from a Dutch tariff of 2025",
 .help = "Paid on each kWh imported. The controller does not see it; add it to the import price if it should."},
{.key = "economics.grid_co2_g_per_kwh", .label = "CO₂ of import", .unit = "g/kWh", .preset = 268.0, .range = {0, 2000},
 .advanced = true, .page = "costs", .source = "Green Web Foundation, the Netherlands in 2023",
 .help = "Germany's was 363 in 2024, by its Umweltbundesamt."},
{.key = "economics.hydrogen_co2_kg_per_kg", .label = "CO₂ of bought hydrogen", .unit = "kg/kg", .preset = 10.0,
 .range = {0, 100}, .advanced = true, .page = "costs", .source = estimate,
 .help = "About 10 if it is made from natural gas."},
{.key = "economics.stack_hours", .label = "Electrolyzer stack life", .unit = "h", .preset = 65000.0,
 .range = {1000, 1e7}, .advanced = true, .page = "costs", .source = "Danish Energy Agency",
 .help = "Running hours until the stack is replaced."},
{.key = "economics.stack_percent", .label = "Electrolyzer stack cost", .unit = "%", .preset = 24.0, .range = {0, 100},
 .advanced = true, .page = "costs", .source = "Danish Energy Agency", .help = "Of the electrolyzer's capital cost."},
}; }
// clang-format on

/// Parameters only refer to their words, so those that are put together here must last.
std::string_view kept(std::string text) {
    static std::deque<std::string> texts;
    return texts.emplace_back(std::move(text));
}

}  // namespace

std::vector<Parameter> costParameters() {
    std::vector<Parameter> table = generalCosts();
    for (const CostRow& row : costRows) {
        const auto add = [&](std::string_view name, std::string_view label, std::string_view unit, double preset,
                             Range range, std::string_view help) {
            table.push_back({.key = kept(fmt::format("cost.{}_{}", row.id, name)),
                             .label = kept(fmt::format("{}{}", row.label, label)),
                             .unit = unit,
                             .preset = preset,
                             .range = range,
                             .advanced = !label.empty(),
                             .page = "costs",
                             .studies = std::string(row.studies),
                             .source = name == "fixed_eur" ? "" : row.source,
                             .help = help});
        };
        add("eur", "", kept(fmt::format("€/{}", row.unit)), row.today, {0, 1e8},
            "The capital cost is the fixed part, plus this times the size to the power of the exponent.");
        if (row.in2050 != row.today) {
            table.back().otherPresets.push_back({"economics.prices", "2050", row.in2050});
        }
        add("fixed_eur", ", fixed part", "€", 0, {0, 1e9}, "Paid for any size above zero.");
        add("exponent", ", exponent", "", row.exponent, {0.1, 1.5}, "Below 1, bigger is cheaper for each unit.");
        add("upkeep_percent", ", upkeep", "%/year", row.upkeepPercent, {0, 100}, "Of the capital cost.");
        add("life_years", ", life", "years", row.lifeYears, {1, 200}, "Until it is bought again.");
    }
    return table;
}

}  // namespace capp
