#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/electric_cars/electric_cars.h"

namespace capp {

using namespace std::string_literals;

std::vector<Parameter> ElectricCarsDevice::parameters() const {
    // clang-format off
    return {
{.key = "ev.cars", .label = "Cars", .kind = Kind::Integer, .preset = 0.0, .range = {0, 10000}, .sliderMax = 200,
 .help = "How many battery-electric cars there are, each with a charger at home.", .replacedBy = "series.ev_sessions"},
{.key = "ev.charging", .label = "Charging", .kind = Kind::Choice, .preset = "smart"s,
 .choices = {{"at-once", "At once"}, {"smart", "Smart"}, {"v2g", "Vehicle-to-grid"}},
 .help = "At full power from arrival, cut back only to save the homes; as planned; or also giving back."},
{.key = "ev.battery_kwh", .label = "Battery of each", .unit = "kWh", .preset = 60.0, .range = {0, 1000},
 .sliderMax = 120, .source = ourEstimate,
 .help = "The usable energy of a car's battery."},
{.key = "ev.charger_kw", .label = "Charger of each", .unit = "kW", .preset = 11.0, .range = {0, 1000},
 .sliderMax = 22, .source = ourEstimate,
 .help = "The most power in or out."},
{.key = "ev.daily_km", .label = "Daily distance", .unit = "km", .preset = 35.0, .range = {0, 200},
 .sliderMax = 150, .source = ourEstimate,
 .help = "The mean over all days of the synthetic trips.",
 .replacedBy = "series.ev_sessions"},
{.key = "ev.ready_fraction", .label = "Charge on leaving", .preset = 0.6, .range = {0, 1},
 .sliderMax = 1,
 .help = "A car should leave with this share, or with the energy of its absence if that is more."},
{.key = "ev.reserve_fraction", .label = "Driver's reserve", .preset = 0.3, .range = {0, 1},
 .advanced = true,
 .help = "Giving back never takes a car below this share."},
{.key = "ev.initial_fraction", .label = "Charge at the start", .preset = 0.6, .range = {0, 1},
 .advanced = true,
 .help = "The share of a battery that is full when the run starts."},
{.key = "ev.efficiency", .label = "Efficiency, each way", .preset = 0.92, .range = {0.1, 1},
 .advanced = true, .source = ourEstimate,
 .help = "Of charging, and of giving back."},
{.key = "ev.kwh_per_100km", .label = "Use on the road", .unit = "kWh/100 km", .preset = 18.0, .range = {0, 500},
 .advanced = true, .source = ourEstimate,
 .help = "Taken from the battery.",
 .replacedBy = "series.ev_sessions"},
{.key = "ev.wear_eur_per_kwh", .label = "Paid for giving back", .unit = "€/kWh", .preset = 0.03, .range = anyCharge,
 .advanced = true, .source = ourEstimate,
 .help = "The wear of each kWh given back."},
{.key = "ev.public_eur_per_kwh", .label = "Public charging price", .unit = "€/kWh", .preset = 0.6, .range = anyCharge,
 .advanced = true, .source = ourEstimate,
 .help = "Paid on the road for what a trip takes beyond the battery's charge."},
{.key = "ev.missed_eur_per_kwh", .label = "Penalty for leaving short", .unit = "€/kWh", .preset = 1.0, .range = anyCharge,
 .advanced = true,
 .help = "Not paid. How hard plans try to have each car ready.",
 .steers = true},
{.key = "series.ev_trips", .label = "Electric cars' trips file", .kind = Kind::File, .rule = {"synthetic"}, .page = "ev",
 .help = "A table with columns of the car, its departure, its arrival and the distance."},
{.key = "series.ev_sessions", .label = "Charging sessions file", .kind = Kind::File, .rule = {"none"}, .page = "ev",
 .help = "An operator's export with the user, plug-in, plug-out and kWh of each session. Each user is a car."},
    };
    // clang-format on
}

std::vector<CostRow> ElectricCarsDevice::costs() const {
    return {{"charger", "Chargers", "unit", 1200, 800, 2, 15, ourEstimate},
            {"v2g_charger", "Two-way chargers", "unit", 4000, 1500, 2, 15, ourEstimate}};
}

void ElectricCarsDevice::findConflicts(Conflicts& conflicts) const {
    constexpr double mostPlannedCarSteps = 1e10;
    const Scenario& scenario = conflicts.scenario();
    if (scenario.isSet("series.ev_trips") && scenario.isSet("series.ev_sessions")) {
        conflicts.add(InputError("series.ev_trips and series.ev_sessions both give the electric cars' days: keep one",
                                 "series.ev_sessions"));
    }
    if (conflicts.number("ev.cars") *
            static_cast<double>(scenario.timeAxis().count * controlOf(scenario).horizonSteps) >
        mostPlannedCarSteps) {
        conflicts.add("ev.cars",
                      fmt::format("cars × steps × horizon must be at most {}", grouped(mostPlannedCarSteps)));
    }
}

std::vector<Size> ElectricCarsDevice::sizes(const Scenario& /*scenario*/) const {
    return {{.key = "ev.cars", .leavesOut = false}};
}

std::map<std::string, double> ElectricCarsDevice::firstSizes(const std::string& /*table*/, double meanKw) const {
    return {{"ev.cars", meanKw / 2}};
}

bool ElectricCarsDevice::exists(const Scenario& scenario) const {
    return scenario.number("ev.cars") > 0 || (scenario.isSet("series.ev_sessions") && scenario.uses("ev.cars"));
}

// The cars are there whatever is built, and without control they charge as they arrive. They start full, as they then
// mostly are: otherwise all would charge in the first step, and that one rush would size the connection.
void ElectricCarsDevice::toBaseline(Scenario& scenario) const {
    const bool hasTwoWayChargers = isExisting(scenario) && scenario.text("ev.charging") == "v2g";
    if (exists(scenario) && !hasTwoWayChargers) {
        scenario.set("ev.charging", "at-once"s);
        scenario.set("ev.initial_fraction", 1.0);
    }
}

bool ElectricCarsDevice::runAsIn(const Scenario& design, Scenario& baseline) const {
    if (exists(design) && exists(baseline) && baseline.text("ev.charging") != "v2g") {
        baseline.set("ev.charging", design.text("ev.charging") == "at-once" ? "at-once"s : "smart"s);
        baseline.set("ev.initial_fraction", design.setting("ev.initial_fraction"));
    }
    return exists(baseline) && baseline.text("ev.charging") != "at-once";
}

std::string ElectricCarsDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    if (spec.key == "ev.daily_km" && scenario.isSet("series.ev_trips")) {
        return "series.ev_trips replaces it";
    }
    const bool isOfGivingBack =
        spec.key == "ev.wear_eur_per_kwh" || spec.key == "ev.reserve_fraction" || spec.key.starts_with("cost.v2g");
    return exists(scenario) && isOfGivingBack && scenario.text("ev.charging") != "v2g"
               ? "the cars give nothing back"
               : Device::whyNoEffect(scenario, spec);
}

std::vector<std::string> ElectricCarsDevice::uncertainKeys(const Scenario& scenario) const {
    return {"ev.daily_km", scenario.text("ev.charging") == "v2g" ? "cost.v2g_charger_eur" : "cost.charger_eur"};
}

void ElectricCarsDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    const auto number = [&](std::string_view key) { return scenario.number(key); };
    const double batteryKwh = number("ev.battery_kwh");
    site.more.of<ElectricCars>() = {.count = scenario.count("ev.cars"),
                                    .charging = scenario.choice<Charging>("ev.charging"),
                                    .batteryKwh = batteryKwh,
                                    .chargerKw = number("ev.charger_kw"),
                                    .efficiency = number("ev.efficiency"),
                                    .initialKwh = batteryKwh * number("ev.initial_fraction"),
                                    .reserveKwh = batteryKwh * number("ev.reserve_fraction"),
                                    .readyKwh = batteryKwh * number("ev.ready_fraction"),
                                    .wearEurPerKwh = number("ev.wear_eur_per_kwh"),
                                    .publicEurPerKwh = number("ev.public_eur_per_kwh"),
                                    .missedEurPerKwh = number("ev.missed_eur_per_kwh")};
}

void ElectricCarsDevice::start(const Neighbourhood& site, State& state) const {
    const ElectricCars& spec = site.more.of<ElectricCars>();
    state.more.of<ElectricCarLevels>() = {std::vector(spec.count, spec.initialKwh), std::vector<char>(spec.count)};
}

ElectricStore ElectricCarsDevice::electricStore(const Neighbourhood& site, const Inputs& inputs) const {
    const ElectricCars& spec = site.more.of<ElectricCars>();
    if (spec.count == 0 || spec.charging == Charging::AtOnce) {
        return {};
    }
    const FleetSchedule& schedule = inputs.more.of<ElectricDrivers>().schedule;
    double drivenKwh = 0;
    for (size_t car = 0; car < schedule.cars(); ++car) {
        for (const Journey& journey : schedule.journeysOf(car)) {
            drivenKwh += journey.firstStep < inputs.axis.count ? journey.fuelKg : 0;
        }
    }
    // What the cars can shift in a day is what lies between ready and full.
    constexpr double usualHours = 12;
    const double kw =
        static_cast<double>(spec.count) * std::min(spec.chargerKw, (spec.batteryKwh - spec.readyKwh) / usualHours);
    return {.chargeKw = kw,
            .dischargeKw = spec.givesBack() ? kw : 0,
            .efficiency = spec.efficiency,
            .wearEurPerKwh = spec.wearEurPerKwh,
            .drawnKw = drivenKwh / (static_cast<double>(inputs.axis.count) * site.stepHours)};
}

}  // namespace capp
