#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/fuel_cell_cars/fuel_cell_cars.h"

namespace capp {
namespace {

using namespace std::string_literals;

// Work and memory grow with these products, so they are bounded as well as their factors.
constexpr double maxCarSteps = 4e8;
constexpr double maxPlannedCarSteps = 1e10;
constexpr double maxPerCarPlanSize = 20'000;

Value carInitialKg(const Scenario& scenario) {
    Value tank = scenario.value("fleet.tank_kg");
    if (auto* each = std::get_if<std::vector<double>>(&tank)) {
        std::ranges::transform(*each, each->begin(), [](double kg) { return kg * 3 / 5; });
        return tank;
    }
    return std::get<double>(tank) * 3 / 5;
}

std::vector<double> peakHourOffer() {
    std::vector<double> prices(24, 0.08);
    std::fill_n(&prices[6], 3, 0.12);
    std::fill_n(&prices[16], 6, 0.12);
    return prices;
}

void findPerCarConflicts(Conflicts& conflicts) {
    const Scenario& scenario = conflicts.scenario();
    const size_t cars = scenario.count("fleet.cars");
    for (const Parameter& spec : parameters()) {
        if (spec.kind == Kind::PerCar && scenario.isSet(spec.key) && scenario.list(spec.key, cars).size() != cars) {
            conflicts.add(spec.key, fmt::format("must be one number or one for each car, and fleet.cars is {}", cars));
        }
    }
    const auto tank = scenario.list("fleet.tank_kg", cars);
    for (const char* key : {"fleet.initial_kg", "fleet.ready_kg"}) {
        const auto kg = scenario.list(key, cars);
        for (size_t i = 0; i < std::min(kg.size(), tank.size()); ++i) {
            if (kg[i] > tank[i]) {
                conflicts.add(InputError(fmt::format("{} is {} for car {}, but must be at most fleet.tank_kg ({})", key,
                                                     kg[i], i + 1, tank[i]),
                                         key));
                break;
            }
        }
    }
}

}  // namespace

std::vector<Parameter> FuelCellCarsDevice::parameters() const {
    // clang-format off
    return {
{.key = "fleet.cars", .label = "Cars", .kind = Kind::Integer, .preset = 50.0, .range = {0, 10000}, .sliderMax = 200,
 .help = "How many fuel cell cars take part."},
{.key = "fleet.max_kw", .label = "Power of each", .unit = "kW", .kind = Kind::PerCar, .preset = 15.0,
 .range = {0, 1000}, .sliderMax = 50, .help = "The most that a parked car delivers."},
{.key = "fleet.daily_km", .label = "Daily distance", .unit = "km", .kind = Kind::PerCar, .preset = 53.0,
 .range = {0, 200}, .sliderMax = 150, .help = "The mean over all days of the synthetic trips.",
 .replacedBy = "series.trips"},
{.key = "fleet.driving_fuel", .label = "Driving fuel", .kind = Kind::Choice, .preset = "station"s,
 .choices = {{"station", "From the tank"}, {"public", "Bought elsewhere"}},
 .help = "Whether the neighbourhood supplies the hydrogen for driving, or only that for generating."},
{.key = "fleet.ready_kg", .label = "Least fuel on leaving", .unit = "kg", .kind = Kind::PerCar, .preset = 0.0,
 .range = {0, 1000}, .help = "Cars are filled to this before they leave, and generating never takes them below it."},
{.key = "fleet.tank_kg", .label = "Tank of each", .unit = "kg", .kind = Kind::PerCar, .preset = 5.0,
 .range = {0, 1000}, .advanced = true, .help = "The hydrogen that a car holds."},
{.key = "fleet.reserve_kg", .label = "Driver's reserve", .unit = "kg", .kind = Kind::PerCar, .preset = 1.5,
 .range = {0, 1000}, .advanced = true,
 .help = "Generating never takes a car below this, or below its next trip's fuel."},
{.key = "fleet.initial_kg", .label = "Fuel at the start", .unit = "kg", .kind = Kind::PerCar,
 .rule = {"0.6 of tank_kg", carInitialKg}, .range = {0, 1000}, .advanced = true,
 .help = "The hydrogen in a car when the run starts."},
{.key = "fleet.kg_per_kwh", .label = "Fuel use", .unit = "kg/kWh", .kind = Kind::PerCar, .preset = 0.06,
 .range = {0.001, 1}, .advanced = true, .help = "Hydrogen used for each kWh generated."},
{.key = "fleet.standby_kg_per_h", .label = "Standby fuel", .unit = "kg/h", .kind = Kind::PerCar, .preset = 0.11,
 .range = {0, 10}, .advanced = true, .help = "Hydrogen used while the fuel cell is on, whatever its power."},
{.key = "fleet.refill_kg_per_h", .label = "Refill rate", .unit = "kg/h", .kind = Kind::PerCar, .preset = 2.0,
 .range = {0, 1000}, .advanced = true, .help = "How fast a parked car fills. It cannot generate meanwhile."},
{.key = "fleet.ramp_kw_per_h", .label = "Ramp limit", .unit = "kW/h", .kind = Kind::PerCar, .rule = {"no limit"},
 .range = anyRamp, .advanced = true, .help = "How fast a car's set-point may change. It may always switch off."},
{.key = "fleet.kg_per_100km", .label = "Driving fuel use", .unit = "kg/100 km", .kind = Kind::PerCar, .preset = 1.0,
 .range = {0, 100}, .advanced = true, .help = "Hydrogen used on the road."},
{.key = "fleet.switch_eur", .label = "Switching cost", .unit = "€", .kind = Kind::PerCar, .preset = 0.1,
 .range = anyCharge, .advanced = true, .help = "The wear of each start and each stop of a fuel cell."},
{.key = "fleet.cost_eur_per_kwh", .label = "Running cost", .unit = "€/kWh", .kind = Kind::PerCar, .preset = 0.02,
 .range = anyPrice, .advanced = true, .source = ourEstimate,
 .help = "The wear of each kWh generated, fuel aside. The paper's 0.6 includes the hydrogen."},
{.key = "fleet.standby_eur_per_h", .label = "Standby cost", .unit = "€/h", .kind = Kind::PerCar, .preset = 1.2,
 .range = anyCharge, .advanced = true, .help = "The wear of each hour that a fuel cell is on."},
{.key = "fleet.balancing_eur_per_kwh", .label = "Balancing pay", .unit = "€/kWh", .kind = Kind::PerCar, .preset = 0.1,
 .range = anyCharge, .advanced = true, .help = "What a car is paid for forecast error that it follows."},
{.key = "fleet.heat_per_kwh", .label = "Heat to recover", .unit = "kWh/kWh", .preset = 0.0, .range = {0, 3},
 .advanced = true, .help = "What a heat network can have for each kWh generated. We know of no car with a heat port."},
{.key = "contracts.points", .label = "Discharge points", .kind = Kind::Integer, .rule = {"no limit"},
 .range = {0, 10000}, .help = "Cars take a free point as they arrive, and keep it until they leave."},
{.key = "contracts.price_share", .label = "Share on price contracts", .preset = 0.0, .range = {0, 1}, .sliderMax = 1,
 .help = "These cars generate only when the offer reaches their driver's price."},
{.key = "contracts.volume_share", .label = "Share on volume contracts", .preset = 0.0, .range = {0, 1}, .sliderMax = 1,
 .help = "These commit an energy in a daily window. All others are on control contracts: any use down to the reserve."},
{.key = "contracts.work_share", .label = "Share plugging in at work", .preset = 0.0, .range = {0, 1}, .sliderMax = 1,
 .studies = "city", .help = "The others plug in at home.", .otherPresets = {{"study", "city", 0.5}}},
{.key = "contracts.offer", .label = "Aggregator's offer", .unit = "€/kWh", .kind = Kind::Tariff,
 .preset = peakHourOffer(), .rule = {"0.12 from 6 to 9 and 16 to 22 h, else 0.08"}, .range = anyPrice,
 .help = "What price contracts are offered, by clock hour. It decides who is available, and is not booked as a cost."},
{.key = "contracts.lowest_price", .label = "Lowest driver's price", .unit = "€/kWh", .preset = 0.04, .range = anyPrice,
 .advanced = true, .help = "Each driver's least price is drawn evenly from here to the highest."},
{.key = "contracts.highest_price", .label = "Highest driver's price", .unit = "€/kWh", .preset = 0.12,
 .range = anyPrice, .advanced = true, .help = "The top of the range that drivers' least prices are drawn from."},
{.key = "contracts.volume_kwh", .label = "Committed each day", .unit = "kWh", .preset = 60.0, .range = {0, 1e4},
 .advanced = true, .help = "What a volume contract commits. It is spread evenly over the window."},
{.key = "contracts.window_start_h", .label = "Window opens at", .unit = "h", .kind = Kind::Integer, .preset = 17.0,
 .range = {0, 23}, .advanced = true, .help = "The clock hour from which a volume contract holds."},
{.key = "contracts.window_hours", .label = "Window length", .unit = "h", .kind = Kind::Integer, .preset = 8.0,
 .range = {1, 24}, .advanced = true, .help = "How long a volume contract holds each day."},
{.key = "series.trips", .label = "Trips file", .kind = Kind::File, .rule = {"synthetic"}, .page = "fleet",
 .help = "A table with columns of the car, its departure, its arrival and the distance."},
    };
    // clang-format on
}

std::vector<CostRow> FuelCellCarsDevice::costs() const {
    return {{"point", "Discharge points", "kW", 600, 150, 2, 15, ourEstimate, true},
            {"dispenser", "Dispenser", "unit", 107000, 107000, 5, 20, smoothExample, true}};
}

void FuelCellCarsDevice::findConflicts(Conflicts& conflicts) const {
    const Scenario& scenario = conflicts.scenario();
    if (conflicts.number("contracts.price_share") + conflicts.number("contracts.volume_share") >
        1 + tolerance::rounding) {
        conflicts.add("contracts.volume_share", "with contracts.price_share it must add up to at most 1");
    }
    conflicts.ordered("contracts.lowest_price", "contracts.highest_price");
    findPerCarConflicts(conflicts);
    const double cars = conflicts.number("fleet.cars");
    const double carSteps = cars * static_cast<double>(scenario.timeAxis().count);
    const auto horizon = static_cast<double>(controlOf(scenario).horizonSteps);
    if (carSteps > maxCarSteps || carSteps * horizon > maxPlannedCarSteps) {
        conflicts.add("fleet.cars",
                      fmt::format("cars × steps must be at most {}, and cars × steps × horizon at most {}",
                                  grouped(maxCarSteps), grouped(maxPlannedCarSteps)));
    } else if (scenario.text("control.fleet_model") == "per-car" && cars * horizon > maxPerCarPlanSize) {
        conflicts.add("control.fleet_model", fmt::format("that needs cars × horizon of at most {}: use \"pooled\"",
                                                         grouped(maxPerCarPlanSize)));
    }
}

// Fewer cars would take their driving out of the cost, so it is the points that are sized.
std::vector<Size> FuelCellCarsDevice::sizes(const Scenario& /*scenario*/) const {
    return {{.key = "fleet.cars", .leavesOut = false}, {.key = "contracts.points"}};
}

std::map<std::string, double> FuelCellCarsDevice::firstSizes(const std::string& /*table*/, double meanKw) const {
    return {{"fleet.cars", meanKw / 4}};
}

std::vector<std::string> FuelCellCarsDevice::uncertainKeys(const Scenario& scenario) const {
    std::vector<std::string> keys = Device::uncertainKeys(scenario);
    keys.insert(keys.end(), {"fleet.daily_km", "hydrogen.delivered_eur_per_kg"});
    return keys;
}

void FuelCellCarsDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    site.cars.resize(scenario.count("fleet.cars"));
    const auto take = [&](double Car::*field, std::string_view key, double factor = 1) {
        const std::vector<double> values = scenario.list(key, site.cars.size(), unlimited);
        for (size_t i = 0; i < std::min(site.cars.size(), values.size()); ++i) {
            site.cars[i].*field = factor * values[i];
        }
    };
    take(&Car::tankKg, "fleet.tank_kg");
    take(&Car::reserveKg, "fleet.reserve_kg");
    take(&Car::readyKg, "fleet.ready_kg");
    take(&Car::initialKg, "fleet.initial_kg");
    take(&Car::maxKw, "fleet.max_kw");
    take(&Car::kgPerKwh, "fleet.kg_per_kwh");
    take(&Car::standbyKgPerH, "fleet.standby_kg_per_h");
    take(&Car::refillKg, "fleet.refill_kg_per_h", site.stepHours);
    take(&Car::rampKw, "fleet.ramp_kw_per_h", site.stepHours);
    take(&Car::switchEur, "fleet.switch_eur");
    take(&Car::costEurPerKwh, "fleet.cost_eur_per_kwh");
    take(&Car::standbyEurPerH, "fleet.standby_eur_per_h");
    take(&Car::balancingEurPerKwh, "fleet.balancing_eur_per_kwh");
    site.more.of<DischargePoints>().count = static_cast<double>(pointsOf(scenario));
    site.more.of<internal::FleetHeat>().perKwh = scenario.number("fleet.heat_per_kwh");
}

void FuelCellCarsDevice::start(const Neighbourhood& site, State& state) const {
    for (const Car& car : site.cars) {
        state.cars.push_back({.fuelKg = car.initialKg});
    }
}

std::map<std::string, double> FuelCellCarsDevice::startingAs(const Neighbourhood& site, const State& state) const {
    if (site.cars.empty()) {
        return {};
    }
    return {{"fleet.initial_kg", std::min(state.fleetKg() / static_cast<double>(site.cars.size()),
                                          std::ranges::min(site.cars, {}, &Car::tankKg).tankKg)}};
}

}  // namespace capp
