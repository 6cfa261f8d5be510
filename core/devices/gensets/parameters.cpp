#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/gensets/gensets.h"

namespace capp {
namespace {

std::vector<Parameter> generatorRows() {
    // clang-format off
    return {
{.key = "generator.max_kw", .label = "Power", .unit = "kW", .preset = 0.0, .range = anyPower,
 .sliderMax = 500, .help = "The rating of the generator; 0 for none."},
{.key = "generator.standby_only", .label = "For standby only", .kind = Kind::Flag, .preset = false,
 .help = "It runs only while the grid is down."},
{.key = "generator.min_fraction", .label = "Least load", .preset = 0.25, .range = {0, 1},
 .source = ourEstimate, .help = "The least share of its rating that it runs at. What a smaller demand leaves is dumped."},
{.key = "generator.litres_per_kwh", .label = "Fuel use", .unit = "l/kWh", .preset = 0.24,
 .range = {0.001, 10}, .advanced = true, .source = ourEstimate, .help = "For each kWh generated."},
{.key = "generator.idle_litres_per_kw_h", .label = "Idle fuel", .unit = "l/kW/h", .preset = 0.03,
 .range = {0, 10}, .advanced = true, .source = ourEstimate,
 .help = "For each kW of its rating and each hour that it is on, whatever its power."},
{.key = "generator.upkeep_eur_per_kw_h", .label = "Upkeep while on", .unit = "€/kW/h", .preset = 0.02,
 .range = anyCharge, .advanced = true, .source = ourEstimate,
 .help = "For each kW of its rating and each hour that it is on."},
{.key = "generator.switch_eur", .label = "Switching cost", .unit = "€", .preset = 1.0, .range = anyCharge,
 .advanced = true, .source = ourEstimate, .help = "The wear of each start and each stop."},
{.key = "generator.life_hours", .label = "Life", .unit = "h", .preset = 15000.0, .range = {500, 1e7},
 .advanced = true, .source = ourEstimate,
 .help = "Running hours until it is bought again, unless its years end first. Plans see what each costs."},
{.key = "generator.heat_per_kwh", .label = "Heat to recover", .unit = "kWh/kWh", .preset = 0.0, .range = {0, 3},
 .advanced = true, .help = "What a heat network can have for each kWh generated. About 1.2 with exhaust and cooling water."},
{.key = "generator.eur_per_litre", .label = "Fuel price", .unit = "€/l", .preset = 1.5, .range = anyCharge,
 .source = ourEstimate, .help = "As delivered to the site."},
{.key = "generator.co2_kg_per_litre", .label = "CO₂ of its fuel", .unit = "kg/l", .preset = 2.68, .range = {0, 10},
 .advanced = true, .source = "IPCC 2006 Guidelines, for diesel", .help = "From burning it."},
    };
    // clang-format on
}

std::vector<Parameter> stationaryRows() {
    // clang-format off
    return {
{.key = "stationary_fuel_cell.max_kw", .label = "Power", .unit = "kW", .preset = 0.0, .range = anyPower,
 .sliderMax = 500, .help = "The rating of the stationary fuel cell; 0 for none."},
{.key = "stationary_fuel_cell.standby_only", .label = "For standby only", .kind = Kind::Flag, .preset = false,
 .help = "It runs only while the grid is down."},
{.key = "stationary_fuel_cell.min_fraction", .label = "Least load", .preset = 0.1, .range = {0, 1},
 .source = ourEstimate, .help = "The least share of its rating that it runs at. What a smaller demand leaves is dumped."},
{.key = "stationary_fuel_cell.kg_per_kwh", .label = "Fuel use", .unit = "kg/kWh", .preset = 0.055,
 .range = {0.001, 10}, .advanced = true, .source = ourEstimate, .help = "For each kWh generated."},
{.key = "stationary_fuel_cell.idle_kg_per_kw_h", .label = "Idle fuel", .unit = "kg/kW/h", .preset = 0.003,
 .range = {0, 10}, .advanced = true, .source = ourEstimate,
 .help = "For each kW of its rating and each hour that it is on, whatever its power."},
{.key = "stationary_fuel_cell.upkeep_eur_per_kw_h", .label = "Upkeep while on", .unit = "€/kW/h", .preset = 0.01,
 .range = anyCharge, .advanced = true, .source = ourEstimate,
 .help = "For each kW of its rating and each hour that it is on."},
{.key = "stationary_fuel_cell.switch_eur", .label = "Switching cost", .unit = "€", .preset = 0.5, .range = anyCharge,
 .advanced = true, .source = ourEstimate, .help = "The wear of each start and each stop."},
{.key = "stationary_fuel_cell.heat_per_kwh", .label = "Heat to recover", .unit = "kWh/kWh", .preset = 0.0, .range = {0, 3},
 .advanced = true, .help = "What a heat network can have for each kWh generated. About 0.8."},
{.key = "stationary_fuel_cell.life_hours", .label = "Life", .unit = "h", .preset = 40000.0, .range = {500, 1e7},
 .advanced = true, .source = ourEstimate,
 .help = "Running hours until it is bought again, unless its years end first. Plans see what each costs."},
    };
    // clang-format on
}

internal::ConverterSpec converterOf(const GensetDevice& device, const Neighbourhood& site) {
    return {.id = device.look().id.data(),
            .figures = device.specIn(site),
            .from = device.burnsHydrogen() ? std::optional(Bus::Hydrogen) : std::nullopt,
            .fuel = device.burnsHydrogen() ? "kg" : "litres",
            .slot = device.slot()};
}

}  // namespace

std::string GensetDevice::key(std::string_view name) const {
    return fmt::format("{}.{}", look().id, name);
}

std::string_view GensetDevice::column(std::string_view name) const {
    return interned(fmt::format("{}_{}", look().id, name));
}

std::vector<Parameter> GensetDevice::parameters() const {
    return burnsHydrogen() ? stationaryRows() : generatorRows();
}

std::vector<CostRow> GensetDevice::costs() const {
    if (burnsHydrogen()) {
        return {{"stationary_fuel_cell", "Fuel cell", "kW", 2500, 1000, 0, 20, ourEstimate}};
    }
    return {{"generator", "Generator", "kW", 500, 500, 0, 20, ourEstimate}};
}

std::vector<Size> GensetDevice::sizes(const Scenario& /*scenario*/) const {
    return {{.key = key("max_kw"), .plannedAs = key("max_kw"), .needs = burnsHydrogen() ? "tank.max_kg" : ""}};
}

std::map<std::string, double> GensetDevice::firstSizes(const std::string& /*table*/, double meanKw) const {
    return {{key("max_kw"), 2 * meanKw}};
}

// Its fuel and wear keep their figures, for a baseline that needs a generator.
void GensetDevice::toBaseline(Scenario& scenario) const {
    if (!isExisting(scenario)) {
        scenario.set(key("max_kw"), {});
    }
}

std::string GensetDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    const bool isInBaseline = !burnsHydrogen() && scenario.text("economics.baseline") == "generator";
    return isInBaseline ? "" : Device::whyNoEffect(scenario, spec);
}

std::vector<std::string> GensetDevice::uncertainKeys(const Scenario& scenario) const {
    std::vector<std::string> keys = Device::uncertainKeys(scenario);
    keys.push_back(key(burnsHydrogen() ? "kg_per_kwh" : "eur_per_litre"));
    return keys;
}

void GensetDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    const auto number = [&](std::string_view name) { return scenario.number(key(name)); };
    const double sizeKw = number("max_kw");
    if (sizeKw == 0) {
        site.more.of<Gensets>().at(slot()) = {};
        return;
    }
    site.more.of<Gensets>().at(slot()) = {
        .maxKw = sizeKw,
        .minKw = number("min_fraction") * sizeKw,
        .fuelPerKwh = number(burnsHydrogen() ? "kg_per_kwh" : "litres_per_kwh"),
        .idleFuelPerH = number(burnsHydrogen() ? "idle_kg_per_kw_h" : "idle_litres_per_kw_h") * sizeKw,
        .eurPerLitre = burnsHydrogen() ? 0 : number("eur_per_litre"),
        .upkeepEurPerH = number("upkeep_eur_per_kw_h") * sizeKw,
        .switchEur = number("switch_eur"),
        .lifeEurPerH = priced(scenario, std::string(look().id), sizeKw).capitalEur / number("life_hours"),
        .isStandby = scenario.flag(key("standby_only")),
        .heatPerKwh = number("heat_per_kwh")};
}

std::unique_ptr<PlantPart> GensetDevice::plant(const Neighbourhood& site) const {
    return internal::converterPlant(converterOf(*this, site), site);
}

std::unique_ptr<PlanPart> GensetDevice::plan(const PlanSetup& setup) const {
    return internal::converterPlan(converterOf(*this, setup.site), setup.site);
}

std::unique_ptr<RulePart> GensetDevice::rule(const Neighbourhood& site) const {
    return internal::converterRule(converterOf(*this, site));
}

std::unique_ptr<YearPart> GensetDevice::year(YearBook& book) const {
    return internal::converterYear(converterOf(*this, book.site()), book);
}

}  // namespace capp
