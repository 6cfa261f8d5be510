#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"

namespace capp::internal {
namespace {

using namespace std::string_literals;

constexpr std::string_view heatCatalogue = "Danish Energy Agency, for plants of megawatts";
constexpr std::string_view dutchPrices = "our estimate from the Consumentenbond's prices of 2025";
constexpr std::array heatSizeKeys{"heating.heat_pump_kw", "heating.heater_kw", "heating.boiler_kw",
                                  "heating.store_kwh"};

Value usualSpaceKwh(const Scenario& scenario) {
    constexpr double unknownKwh = 8000;
    // Our estimates: a terraced house by its age, and the other types as multiples of that.
    constexpr std::array byAgeKwh{10'200.0, 8500.0, 6800.0, 5400.0, 4100.0};
    constexpr std::array byType{0.0, 1.7, 1.25, 1.0, 0.65};
    if (const std::optional<double> gasKwh = scenario.optionalNumber("heating.gas_kwh")) {
        return std::max(
            *gasKwh * scenario.number("heating.boiler_efficiency") - scenario.number("heating.hot_water_kwh"), 0.0);
    }
    const double factor = byType.at(scenario.choice<size_t>("heating.house_type"));
    return factor > 0 ? factor * byAgeKwh.at(scenario.choice<size_t>("heating.built_in")) : unknownKwh;
}

Value usualTimeConstantH(const Scenario& scenario) {
    constexpr std::array byAgeH{14.0, 19.0, 29.0, 33.0, 37.0};
    return byAgeH.at(scenario.choice<size_t>("heating.built_in"));
}

Value usualHeatingMeter(const Scenario& scenario) {
    return scenario.flag("heating.network") ? "plant"s : "homes"s;
}

bool isOnlyWhatItHas(const Scenario& group) {
    const bool hasOther = group.text("heating.heated_today") == "boiler" ? hasHeater(group) : hasBoiler(group);
    return !hasOther && !group.flag("heating.network") && group.number("heating.heat_pump_kw") == 0;
}

}  // namespace

std::vector<Parameter> HeatingDevice::parameters() const {
    // clang-format off
    return {
{.key = "heating.homes", .label = "Heated homes", .kind = Kind::Integer, .preset = 0.0, .range = {0, 1e5},
 .sliderMax = 600, .help = "How many homes are heated in this way. Their other electricity is that of [households]."},
{.key = "heating.heat_pump_kw", .label = "Heat pumps, in all", .unit = "kW", .preset = 0.0, .range = anyPower,
 .sliderMax = 2000, .help = "The most heat that they give, in the cold too."},
{.key = "heating.heater_kw", .label = "Electric heaters, in all", .unit = "kW", .preset = 0.0, .range = anyPower,
 .sliderMax = 2000, .help = "The most heat that they give, at a kWh of electricity for each."},
{.key = "heating.boiler_kw", .label = "Gas boilers, in all", .unit = "kW", .preset = 0.0, .range = anyPower,
 .sliderMax = 2000, .help = "The most heat that they give. With heat pumps they make a hybrid."},
{.key = "heating.top_up", .label = "Top up with", .kind = Kind::Choice, .preset = "none"s,
 .choices = {{"none", "Nothing"}, {"boiler", "Gas boilers"}, {"heater", "Electric heaters"}},
 .help = "That source gets whatever size the highest hour still needs, the cold spell's too. Boilers or heaters that are there already keep their size for all of it."},
{.key = "heating.store_kwh", .label = "Heat stores, in all", .unit = "kWh", .preset = 0.0, .range = {0, 1e8},
 .sliderMax = 4000, .help = "Cylinders, or a network's buffer tank. 250 litres hold about 12 kWh."},
{.key = "heating.control", .label = "Control", .kind = Kind::Choice, .preset = "planned"s,
 .choices = {{"planned", "Planned"}, {"thermostat", "Thermostat"}},
 .help = "A thermostat meets each step's demand by pump, then heater, then boiler, and stores nothing."},
{.key = "heating.network", .label = "By a heat network", .kind = Kind::Flag, .preset = false,
 .help = "One plant and pipes, in place of equipment in each home. Only a network can use waste heat."},
{.key = "heating.house_type", .label = "Type of house", .kind = Kind::Choice, .preset = "any"s,
 .choices = {{"any", "Not given"}, {"detached", "Detached"}, {"semi-detached", "Semi-detached"},
             {"terraced", "Terraced"}, {"flat", "Flat"}},
 .help = "With their age, it gives the space heat of Dutch homes. Flats also have a flatter day.",
 .yieldsTo = {"heating.space_kwh", "heating.gas_kwh"}},
{.key = "heating.built_in", .label = "Built", .kind = Kind::Choice, .preset = "1992-2005"s,
 .choices = {{"before-1975", "Before 1975"}, {"1975-1991", "1975 to 1991"}, {"1992-2005", "1992 to 2005"},
             {"2006-2014", "2006 to 2014"}, {"from-2015", "From 2015"}},
 .help = "Or insulated to the standard of then. It gives the time constant, and with a type the space heat."},
{.key = "heating.gas_kwh", .label = "Gas use of each today", .unit = "kWh", .rule = {"not given"}, .range = {0, 1e6},
 .help = "In a normal year, for rooms and hot water. A cubic metre has about 10 kWh. It goes before the type of house.",
 .yieldsTo = {"heating.space_kwh"}},
{.key = "heating.space_kwh", .label = "Space heat of each", .unit = "kWh",
 .rule = {"from the gas use, else from type and age, else 8,000", usualSpaceKwh}, .range = {0, 1e7},
 .source = ourEstimate, .help = "In a normal year. A colder year needs more.", .replacedBy = "series.heat"},
{.key = "heating.hot_water_kwh", .label = "Hot water of each", .unit = "kWh", .preset = 1900.0, .range = {0, 1e7},
 .source = "HeatpumpMonitor, the median of 164 homes", .help = "The heat for it in a year.",
 .replacedBy = "series.hot_water"},
{.key = "heating.gas_eur_per_kwh", .label = "Gas price", .unit = "€/kWh", .preset = 0.14, .range = anyCharge,
 .source = ourEstimate, .help = "With tax, on the higher heating value. The baseline's boilers pay it too."},
{.key = "heating.gas_standing_eur", .label = "Gas standing charge", .unit = "€/year", .preset = 330.0, .range = {0, 1e6},
 .source = ourEstimate, .help = "For each home with a boiler, or once for a network's."},
{.key = "series.gas", .label = "Gas file", .kind = Kind::File, .rule = {"none"}, .page = "heating",
 .help = "The gas that the whole group burns today, in kWh or m³, by the day or finer. It takes the place of the yearly figures."},
{.key = "series.heat", .label = "Space heat file", .kind = Kind::File, .rule = {"from the weather"}, .page = "heating",
 .help = "The whole group's space heat in kW. If it holds the hot water too, set that to 0."},
{.key = "series.hot_water", .label = "Hot water file", .kind = Kind::File, .rule = {"from the weather"}, .advanced = true,
 .page = "heating", .help = "The whole group's heat for hot water in kW."},
{.key = "series.cop", .label = "COP file", .kind = Kind::File, .rule = {"from the weather"}, .advanced = true,
 .page = "heating", .help = "The heat pumps' heat for each kWh of electricity."},
{.key = "heating.meter", .label = "Behind the meter of", .kind = Kind::Choice,
 .rule = {"the plant for a network, else the homes", usualHeatingMeter},
 .choices = {{"homes", "The homes"}, {"plant", "The plant"}}, .help = "Where each home has a meter of its own."},
{.key = "heating.heated_today", .label = "Heated today by", .kind = Kind::Choice, .preset = "boiler"s,
 .choices = {{"boiler", "Gas boilers"}, {"heater", "Electric heaters"}}, .advanced = true,
 .help = "What the baseline has. Where the design keeps it, it takes no capital now."},
{.key = "heating.years_left", .label = "Years left in those", .unit = "years", .preset = 10.0, .range = {1, 200},
 .advanced = true, .source = ourEstimate, .help = "Until today's boilers or heaters must be replaced."},
{.key = "heating.emitters", .label = "Emitters", .kind = Kind::Choice, .preset = "radiators"s,
 .choices = {{"radiators", "Radiators"}, {"floor", "Floors"}}, .advanced = true,
 .help = "Floors take cooler water, which raises the COP.", .replacedBy = "series.cop"},
{.key = "heating.source", .label = "Heat pumps draw on", .kind = Kind::Choice, .preset = "air"s,
 .choices = {{"air", "Air"}, {"ground", "Ground"}}, .advanced = true, .help = "It sets their COP and their price."},
{.key = "heating.cop_factor", .label = "COP in the field", .preset = 0.85, .range = {0.1, 3}, .advanced = true,
 .source = "Ruhnau, Hirth and Praktiknjo, Scientific Data 6, 2019", .help = "As a share of that in data sheets.",
 .replacedBy = "series.cop"},
{.key = "heating.boiler_efficiency", .label = "Boiler efficiency", .preset = 0.9, .range = {0.1, 1}, .advanced = true,
 .help = "On the higher heating value."},
{.key = "heating.gas_co2_kg_per_kwh", .label = "CO₂ of gas", .unit = "kg/kWh", .preset = 0.18, .range = {0, 2},
 .advanced = true, .source = "IPCC 2006 Guidelines, on the higher heating value", .help = "From burning it."},
{.key = "heating.room_c", .label = "Thermostat's setting", .unit = "°C", .preset = 20.0, .range = {5, 30},
 .advanced = true, .help = "Only for the chart of room temperature. The yearly heat says what that setting takes."},
{.key = "heating.band_k", .label = "Rooms may be warmer by", .unit = "K", .preset = 2.0, .range = {0, 10},
 .advanced = true, .help = "How far above the thermostat's setting a plan may warm them ahead of need."},
{.key = "heating.kwh_per_k", .label = "Thermal mass of each", .unit = "kWh/K", .preset = 5.6, .range = {0.01, 1e4},
 .advanced = true, .source = "TABULA, Dutch terraced houses", .help = "The heat that warms one home by a kelvin."},
{.key = "heating.time_constant_h", .label = "Time constant", .unit = "h",
 .rule = {"14, 19, 29, 33 or 37, by the age", usualTimeConstantH}, .range = {1, 1e4}, .advanced = true,
 .source = "TABULA, Dutch terraced houses; 14 and 33 are our estimates",
 .help = "In this time, the rooms lose 63 % of the heat that they hold ahead of need."},
{.key = "heating.store_efficiency", .label = "Store efficiency", .preset = 0.9, .range = {0.1, 1}, .advanced = true,
 .source = ourEstimate, .help = "It stands for the lower COP of hotter water."},
{.key = "heating.store_loss_percent_per_h", .label = "Store loss", .unit = "%/h", .preset = 1.0, .range = {0, 100},
 .advanced = true, .source = ourEstimate, .help = "Of what it holds. A network's tank loses about 0.2."},
{.key = "heating.network_loss_percent", .label = "Network loss", .unit = "%", .preset = 12.0, .range = {0, 200},
 .advanced = true, .source = "Danish Energy Agency", .help = "Of the homes' heat, on top of it."},
{.key = "heating.street_m_per_home", .label = "Pipe for each home", .unit = "m", .preset = 6.0, .range = {0, 1e4},
 .advanced = true, .source = ourEstimate, .help = "The network's length in the street, divided by its homes."},
{.key = "heating.unserved_eur_per_kwh", .label = "Penalty for unserved heat", .unit = "€/kWh", .preset = 2.0,
 .range = anyCharge, .advanced = true, .help = "Not paid. How hard plans try to have the heat ready.", .steers = true},
    };
    // clang-format on
}

std::vector<CostRow> HeatingDevice::costs() const {
    const auto inHomes = [](std::string_view id, std::string_view label, double eachEur, double eurPerKw) {
        return CostRow{.id = id,
                       .label = label,
                       .unit = "kW",
                       .today = eurPerKw,
                       .in2050 = eurPerKw,
                       .upkeepPercent = 3,
                       .lifeYears = 18,
                       .source = dutchPrices,
                       .fixedEur = eachEur};
    };
    return {inHomes("heat_pump", "Air heat pumps", 5600, 800),
            inHomes("hybrid_heat_pump", "Hybrid heat pumps", 2700, 700),
            inHomes("ground_heat_pump", "Ground heat pumps", 12'000, 1250),
            {"heater", "Electric heaters", "kW", 50, 50, 0, 18, ourEstimate},
            {"boiler", "Gas boilers", "kW", 407, 407, 4, 20, "Danish Energy Agency; the upkeep is our estimate"},
            {"cylinder", "Hot water cylinders", "kWh", 100, 100, 0, 20, ourEstimate},
            {"central_heat_pump", "Central heat pump", "kW", 1271, 1271, 2, 25, heatCatalogue},
            {"central_heater", "Central electric boiler", "kW", 87, 87, 1.5, 20, heatCatalogue},
            {"central_boiler", "Central gas boiler", "kW", 73, 73, 3, 25, heatCatalogue},
            {"buffer_tank", "Buffer tank", "kWh", 30, 30, 0.5, 30, ourEstimate},
            {"service_line", "Heat connections", "unit", 3750, 3750, 1, 40, "Danish Energy Agency"},
            {"heat_pipe", "Heat pipes", "m", 275, 275, 1, 40, "Danish Energy Agency"}};
}

void HeatingDevice::findConflicts(Conflicts& conflicts) const {
    const Scenario& scenario = conflicts.scenario();
    if (!exists(scenario)) {
        return;
    }
    if (conflicts.number("heating.heat_pump_kw") == 0 && !hasHeater(scenario) && !hasBoiler(scenario) &&
        !(scenario.flag("heating.network") && givesWasteHeat(scenario))) {
        conflicts.add("heating.homes",
                      "they have no source of heat: set heating.heat_pump_kw, heating.heater_kw or heating.boiler_kw");
    }
    if (scenario.isSet("series.gas") && scenario.isSet("series.heat")) {
        conflicts.add(InputError("series.gas and series.heat both give the homes' heat: keep one", "series.gas"));
    }
    if (const std::optional<double> gasKwh = scenario.optionalNumber("heating.gas_kwh");
        gasKwh && *gasKwh * conflicts.number("heating.boiler_efficiency") < conflicts.number("heating.hot_water_kwh")) {
        conflicts.add("heating.gas_kwh",
                      "that gives less heat than heating.hot_water_kwh takes alone; if it is in m³, multiply it by 10");
    }
}

std::vector<Size> HeatingDevice::sizes(const Scenario& /*scenario*/) const {
    std::vector<Size> all{
        {.key = "heating.homes", .companions = {heatSizeKeys.begin(), heatSizeKeys.end()}, .leavesOut = false}};
    constexpr std::array nouns{"heat pumps", "electric heaters", "gas boilers", "heat stores"};
    for (size_t i = 0; i < nouns.size(); ++i) {
        all.push_back(
            {.key = heatSizeKeys.at(i), .plannedAs = heatSizeKeys.at(i), .noun = nouns.at(i), .isPart = true});
    }
    return all;
}

std::map<std::string, double> HeatingDevice::firstSizesOn(const Scenario& scenario,
                                                          const std::string& /*table*/) const {
    const double homes = std::max(scenario.number("households.count") - heatedHomes(scenario), 1.0);
    return {{"heating.homes", homes}, {"heating.heat_pump_kw", 6 * homes}, {"heating.store_kwh", 7 * homes}};
}

// The homes are there whatever is built, with the heating that they have today, under thermostats.
void HeatingDevice::toBaseline(Scenario& scenario) const {
    if (!exists(scenario)) {
        return;
    }
    scenario.set("heating.control", "thermostat"s);
    if (isExisting(scenario)) {
        return;
    }
    if (!isOnlyWhatItHas(scenario)) {
        const std::string kept =
            scenario.flag("heating.network") ? "" : "heating." + scenario.text("heating.heated_today") + "_kw";
        std::ranges::for_each(
            heatSizeKeys, [&](const char* key) { scenario.set(key, key == kept ? scenario.setting(key) : Value()); });
        scenario.set("heating.top_up", scenario.text("heating.heated_today"));
        scenario.set("heating.network", false);
        scenario.set("heating.meter", {});
        scenario.set("heating.owner", {});
    }
    scenario.set("heating.store_kwh", {});
}

bool HeatingDevice::runAsIn(const Scenario& design, Scenario& baseline) const {
    if (!exists(design) || !exists(baseline) ||
        (baseline.number("heating.heat_pump_kw") == 0 && !hasHeater(baseline))) {
        return false;
    }
    baseline.set("heating.control", design.text("heating.control"));
    return design.text("heating.control") == "planned";
}

std::string HeatingDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    if (!exists(scenario)) {
        return Device::whyNoEffect(scenario, spec);
    }
    const auto isOneOf = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::count(names, spec.name()) > 0;
    };
    if (isOneOf({"band_k", "store_efficiency", "store_loss_percent_per_h"}) &&
        scenario.text("heating.control") == "thermostat") {
        return "a thermostat stores nothing";
    }
    if (isOneOf({"network_loss_percent", "street_m_per_home"}) && !scenario.flag("heating.network")) {
        return "there is no heat network";
    }
    if (isOneOf({"space_kwh", "gas_kwh"}) && scenario.isSet("series.gas")) {
        return "series.gas replaces it";
    }
    return isOneOf({"gas_kwh"}) && scenario.isSet("heating.space_kwh") ? "heating.space_kwh goes before it" : "";
}

std::vector<std::string> HeatingDevice::uncertainKeys(const Scenario& scenario) const {
    std::vector<std::string> keys{"heating.space_kwh", "heating.gas_eur_per_kwh"};
    if (const std::vector<Purchase> items = purchases(scenario, {}); !items.empty() && !items.front().existing) {
        keys.push_back(fmt::format("cost.{}_eur", items.front().id));
    }
    return keys;
}

void HeatingDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    const std::vector<Scenario> groups = viewsOfEach(*this, scenario);
    const auto isNetwork = [](const Scenario& group) { return group.flag("heating.network"); };
    if (site.furtherBuses.empty() && std::ranges::any_of(groups, isNetwork) && givesWasteHeat(scenario)) {
        site.furtherBuses.push_back(furtherBus(wasteHeatBus));
    }
    const auto number = [&](std::string_view name) { return scenario.number(fmt::format("heating.{}", name)); };
    HeatedGroup& group = site.more.of<HeatedGroup>();
    if (!exists(scenario)) {
        group = {};
        return;
    }
    const bool isPlanned = scenario.text("heating.control") == "planned";
    const double massKwhPerK = number("homes") * number("kwh_per_k");
    group = {.homes = number("homes"),
             .isPlanned = isPlanned,
             .takesWasteHeat = isNetwork(scenario) && givesWasteHeat(scenario),
             .pumpKw = number("heat_pump_kw"),
             .heaterKw = number("heater_kw"),
             .boilerKw = number("boiler_kw"),
             .boilerEfficiency = number("boiler_efficiency"),
             .gasEurPerKwh = number("gas_eur_per_kwh"),
             .lossShare = networkLossShare(scenario),
             .roomC = number("room_c"),
             .massKwhPerK = massKwhPerK,
             .roomsKwh = isPlanned ? massKwhPerK * number("band_k") : 0,
             .roomsKept = std::max(1 - site.stepHours / number("time_constant_h"), 0.0),
             .storeKwh = isPlanned ? number("store_kwh") : 0,
             .storeKept = std::max(1 - site.stepHours * number("store_loss_percent_per_h") / 100, 0.0),
             .storeEfficiency = number("store_efficiency"),
             .unservedEurPerKwh = number("unserved_eur_per_kwh")};
}

bool isHeated(const Scenario& scenario) {
    return heatedHomes(scenario) > 0;
}

double heatedHomes(const Scenario& scenario) {
    double homes = scenario.number("heating.homes");
    std::ranges::for_each(scenario.namedTables("heating"),
                          [&](const std::string& table) { homes += scenario.number(table + ".homes"); });
    return homes;
}

bool givesWasteHeat(const Scenario& scenario) {
    return std::ranges::any_of(devicesOf(scenario), [&](const Device* device) {
        const Parameter* spec = findParameter(fmt::format("{}.heat_per_kwh", device->look().id));
        return spec != nullptr && scenario.number(spec->key) > 0 && device->exists(scenario);
    });
}

bool hasBoiler(const Scenario& group) {
    return group.number("heating.boiler_kw") > 0 || group.text("heating.top_up") == "boiler";
}

bool hasHeater(const Scenario& group) {
    return group.number("heating.heater_kw") > 0 || group.text("heating.top_up") == "heater";
}

double networkLossShare(const Scenario& group) {
    return group.flag("heating.network") ? group.number("heating.network_loss_percent") / 100 : 0;
}

}  // namespace capp::internal
