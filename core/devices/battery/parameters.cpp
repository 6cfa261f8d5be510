#include <cmath>

#include "core/devices/battery/battery.h"
#include "core/devices/parts/store.h"

namespace capp {

namespace {

internal::StoreSpec batteryOf(const Neighbourhood& site) {
    internal::StoreSpec store("battery", Bus::Electricity, site.battery);
    store.kwh.field = &State::batteryKwh;
    store.kw.field = &SetPoints::batteryKw;
    store.share.field = &SetPoints::batteryShare;
    return store;
}

}  // namespace

std::vector<Parameter> BatteryDevice::parameters() const {
    // clang-format off
    return {
{.key = "battery.capacity_kwh", .label = "Capacity", .unit = "kWh", .preset = 0.0, .range = {0, 1e7},
 .sliderMax = 2000, .help = "The usable energy of the battery; 0 for none."},
{.key = "battery.max_kw", .label = "Power", .unit = "kW",
 .rule = {"half of capacity_kwh", [](const Scenario& s) -> Value { return s.number("battery.capacity_kwh") / 2; }},
 .range = {0, 5e6}, .sliderMax = 1000, .help = "The most power in or out."},
{.key = "battery.reserve_fraction", .label = "Reserve for outages", .preset = 0.0, .range = {0, 1},
 .help = "The share of the capacity that is used only while the grid is down."},
{.key = "battery.round_trip_efficiency", .label = "Round-trip efficiency", .preset = 0.9, .range = {0.1, 1},
 .advanced = true, .help = "The share of the energy put in that comes out again."},
{.key = "battery.initial_fraction", .label = "Charge at the start", .preset = 0.5, .range = {0, 1}, .advanced = true,
 .help = "The share of the capacity that is full when the run starts."},
{.key = "battery.cost_eur_per_kwh", .label = "Wear cost", .unit = "€/kWh", .preset = 0.02, .range = anyCharge,
 .advanced = true, .help = "The wear of each kWh discharged."},
{.key = "battery.ageing_percent", .label = "Ageing", .unit = "%/year", .preset = 0.0, .range = {0, 20}, .advanced = true,
 .help = "Capacity lost each year; about 2 is usual. The run has its mean condition over the project."},
{.key = "control.battery_value_eur_per_kwh", .label = "Battery charge value", .unit = "€/kWh", .preset = 0.05,
 .range = {0, 100}, .advanced = true, .help = "What plans take the energy left in batteries to be worth.",
 .steers = true},
    };
    // clang-format on
}

std::vector<CostRow> BatteryDevice::costs() const {
    return {{"battery", "Battery cells", "kWh", 250, 100, 0.25, 15, technologyDataShortened},
            {"inverter", "Battery inverter", "kW", 287, 80, 0.25, 15, technologyDataShortened}};
}

std::vector<Size> BatteryDevice::sizes(const Scenario& /*scenario*/) const {
    return {{.key = "battery.capacity_kwh", .plannedAs = "battery.capacity_kwh", .companions = {"battery.max_kw"}},
            {.key = "battery.max_kw", .plannedAs = "battery.max_kw", .leavesOut = false}};
}

std::map<std::string, double> BatteryDevice::firstSizes(const std::string& /*table*/, double meanKw) const {
    return {{"battery.capacity_kwh", 4 * meanKw}};
}

std::string BatteryDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    return spec.table() == "control" ? "" : Device::whyNoEffect(scenario, spec);  // other batteries share that value
}

void BatteryDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    const double capacityKwh =
        number("battery.capacity_kwh") *
        financeOf(scenario).meanCondition(number("battery.ageing_percent") / 100, number("cost.battery_life_years"));
    site.battery = {.capacityKwh = capacityKwh,
                    .maxKw = number("battery.max_kw"),
                    .efficiency = std::sqrt(number("battery.round_trip_efficiency")),
                    .initialKwh = capacityKwh * number("battery.initial_fraction"),
                    .costEurPerKwh = number("battery.cost_eur_per_kwh"),
                    .reserveKwh = capacityKwh * number("battery.reserve_fraction")};
    site.control.batteryValueEurPerKwh = number("control.battery_value_eur_per_kwh");
}

void BatteryDevice::start(const Neighbourhood& site, State& state) const {
    state.batteryKwh = site.battery.initialKwh;
}

std::map<std::string, double> BatteryDevice::startingAs(const Neighbourhood& site, const State& state) const {
    if (!site.battery.exists()) {
        return {};
    }
    return {{"battery.initial_fraction", std::clamp(state.batteryKwh / site.battery.capacityKwh, 0.0, 1.0)}};
}

ElectricStore BatteryDevice::electricStore(const Neighbourhood& site, const Inputs& /*inputs*/) const {
    const Battery& spec = site.battery;
    constexpr double usualHours = 4;
    const double kw = std::min(spec.maxKw, spec.capacityKwh / usualHours);
    return {.chargeKw = kw, .dischargeKw = kw, .efficiency = spec.efficiency, .wearEurPerKwh = spec.costEurPerKwh};
}

std::unique_ptr<PlantPart> BatteryDevice::plant(const Neighbourhood& site) const {
    return internal::storePlant(batteryOf(site));
}

std::unique_ptr<PlanPart> BatteryDevice::plan(const PlanSetup& setup) const {
    return internal::storePlan(batteryOf(setup.site), setup.site);
}

std::unique_ptr<YearPart> BatteryDevice::year(YearBook& book) const {
    return internal::storeYear(batteryOf(book.site()), book);
}

}  // namespace capp
