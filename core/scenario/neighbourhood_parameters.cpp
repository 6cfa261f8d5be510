// The inputs of a neighbourhood. A new one is a row here, and a field where the model reads it.

#include <algorithm>

#include "core/common/datasets.h"
#include "core/scenario/parameter_tables.h"
#include "core/scenario/scenario.h"

namespace capp {
namespace {

using namespace std::string_literals;

constexpr Range anyPower{0, 1e6};
constexpr Range anyMass{0, 1e7};
constexpr Range anyPrice{-100, 100};
constexpr Range anyCharge{0, 1e4};
constexpr Range anyRamp{0.01, 1e7};

Value carInitialKg(const Scenario& scenario) {
    Value tank = scenario.value("fleet.tank_kg");
    if (auto* each = std::get_if<std::vector<double>>(&tank)) {
        std::ranges::transform(*each, each->begin(), [](double kg) { return kg * 3 / 5; });
        return tank;
    }
    return std::get<double>(tank) * 3 / 5;
}

Value towardsEquator(const Scenario& scenario) {
    return scenario.optionalNumber("site.latitude").value_or(0) < 0 ? 0.0 : 180.0;
}

Value lowerHydrogenPriceShare(const Scenario& scenario) {
    return std::min(scenario.number("hydrogen.delivered_eur_per_kg"), scenario.number("hydrogen.road_eur_per_kg")) * 4 /
           5;
}

std::vector<double> nightExportFee() {
    std::vector<double> prices(24, 0.0);
    std::fill_n(prices.begin(), 7, -0.2);
    prices[23] = -0.2;
    return prices;
}

std::vector<double> peakHourOffer() {
    std::vector<double> prices(24, 0.08);
    std::fill_n(&prices[6], 3, 0.12);
    std::fill_n(&prices[16], 6, 0.12);
    return prices;
}

}  // namespace

// clang-format off
std::vector<Parameter> neighbourhoodParameters() { return {
{.key = "name", .label = "Name", .kind = Kind::Text, .preset = "Neighbourhood"s, .page = "site",
 .help = "What the scenario is called in lists, charts and reports."},
{.key = "study", .label = "Study", .kind = Kind::Choice, .preset = "neighbourhood"s,
 .choices = {{"neighbourhood", "Neighbourhood"}, {"city", "City district"}, {"heat", "Heated building"}},
 .advanced = true, .page = "site",
 .help = "The kind of system that is simulated."},

{.key = "time.start", .label = "Start", .kind = Kind::DateTime, .preset = ClockTime(newYear(2014)),
 .range = {1950, 2150}, .page = "site", .help = "The first moment of the run, on the local clock."},
{.key = "time.zone", .label = "Time zone", .kind = Kind::Zone, .preset = "Europe/Amsterdam"s, .advanced = true,
 .page = "site", .help = "The local clock, which tariffs, demand and trips follow."},
{.key = "time.days", .label = "Length", .unit = "days", .kind = Kind::Integer, .preset = 365.0, .range = {1, 3660},
 .page = "site", .help = "How long the run is, in days of 24 hours."},
{.key = "time.step_minutes", .label = "Time step", .unit = "min", .kind = Kind::Integer, .preset = 60.0,
 .range = {5, 60}, .page = "site", .help = "How often the controller plans. A day must be a whole number of steps."},
{.key = "time.seed", .label = "Random seed", .kind = Kind::Integer, .preset = 1.0, .range = {0, 4294967295},
 .advanced = true, .page = "site", .help = "Picks the synthetic weather, demand, trips and forecast errors."},

{.key = "site.climate", .label = "Climate", .kind = Kind::Choice, .preset = "dutch-coast"s,
 .choices = {{"dutch-coast", "Dutch coast"}, {"hamburg", "Hamburg"}},
 .help = "The statistics behind the synthetic weather. A weather file replaces it."},
{.key = "site.latitude", .label = "Latitude", .unit = "°N", .rule = {"from the weather file, else the climate"},
 .range = {-90, 90}, .advanced = true, .help = "Sets the sun's height."},
{.key = "site.longitude", .label = "Longitude", .unit = "°E", .rule = {"from the weather file, else the climate"},
 .range = {-180, 180}, .advanced = true, .help = "Sets the time of solar noon."},

{.key = "site.elevation_m", .label = "Elevation", .unit = "m", .rule = {"from the weather file, else 0"},
 .range = {-500, 6000}, .advanced = true, .help = "Above the sea. Thinner air gives a turbine less power."},
{.key = "site.wind_factor", .label = "Wind speed factor", .preset = 1.0, .range = {0, 3}, .advanced = true,
 .help = "Scales the weather's wind speed, for a windier or a calmer year."},
{.key = "site.sun_factor", .label = "Sunshine factor", .preset = 1.0, .range = {0, 2}, .advanced = true,
 .help = "Scales the weather's irradiance, for a brighter or a duller year."},

{.key = "households.count", .label = "Households", .kind = Kind::Integer, .preset = 200.0, .range = {0, 1e5},
 .sliderMax = 600, .help = "How many homes draw power."},
{.key = "households.annual_kwh", .label = "Yearly use of each", .unit = "kWh", .preset = 3400.0, .range = {0, 1e5},
 .sliderMax = 10000, .help = "The electricity that one home uses in a year."},

{.key = "households.heat_pump_share", .label = "Share with a heat pump", .preset = 0.0, .range = {0, 1}, .sliderMax = 1,
 .help = "Their demand follows the outdoor temperature, and comes on top of the other use."},
{.key = "households.heating_w_per_k", .label = "Heating need of each", .unit = "W/K", .preset = 150.0,
 .range = {0, 1e4}, .advanced = true, .help = "Heat for each degree that the day's mean lies below 15.5 °C."},
{.key = "households.cooling_w_per_k", .label = "Cooling need of each", .unit = "W/K", .preset = 0.0, .range = {0, 1e4},
 .advanced = true, .help = "Cooling for each degree that the day's mean lies above 18 °C."},

{.key = "pv.peak_kw", .label = "Peak power", .unit = "kW", .preset = 10.0, .range = anyPower, .sliderMax = 1000,
 .help = "The panels' DC rating under standard test conditions."},
{.key = "pv.tilt_deg", .label = "Tilt", .unit = "°", .preset = 35.0, .range = {0, 90},
 .help = "The panels' slope: 0 is flat and 90 upright."},
{.key = "pv.azimuth_deg", .label = "Facing", .unit = "°", .rule = {"towards the equator", towardsEquator, true},
 .range = {0, 360},
 .help = "The compass bearing that the panels face: 90 is east and 180 south."},
{.key = "pv.loss_fraction", .label = "System losses", .preset = 0.14, .range = {0, 1}, .advanced = true,
 .help = "The share of DC power lost to soiling, shade, mismatch and wiring."},
{.key = "pv.inverter_efficiency", .label = "Inverter efficiency", .preset = 0.96, .range = {0.1, 1}, .advanced = true,
 .help = "The share of DC power that becomes AC."},
{.key = "pv.dc_ac_ratio", .label = "DC to AC ratio", .preset = 1.2, .range = {0.1, 10}, .advanced = true,
 .help = "The panels' rating over the inverter's. Power above the inverter's rating is clipped."},

{.key = "wind.turbines", .label = "Turbines", .kind = Kind::Integer, .preset = 1.0, .range = {0, 1000},
 .sliderMax = 10, .help = "How many like turbines there are."},
{.key = "wind.rated_kw", .label = "Power of each", .unit = "kW", .preset = 130.0, .range = {0, 5e4},
 .sliderMax = 1000, .help = "The power curve is scaled so that this is its maximum."},
{.key = "wind.hub_height_m", .label = "Hub height", .unit = "m", .preset = 22.0, .range = {1, 300}, .sliderMax = 120,
 .help = "The wind blows harder higher up."},
{.key = "wind.measurement_height_m", .label = "Wind measured at", .unit = "m",
 .rule = {"from the weather file, else 10"}, .range = {1, 300},
 .advanced = true, .help = "The height that the weather's wind speed belongs to."},
{.key = "wind.shear_exponent", .label = "Shear exponent", .preset = 0.12, .range = {0, 1}, .advanced = true,
 .help = "Wind speed grows with height to this power: about 0.1 over water and 0.3 over towns."},

{.key = "grid.connected", .label = "Connected", .kind = Kind::Flag, .preset = true,
 .help = "Whether the neighbourhood has a grid connection. Without one it runs islanded."},
{.key = "grid.import_limit_kw", .label = "Import limit", .unit = "kW", .preset = 80.0, .range = anyPower,
 .sliderMax = 400, .help = "The most power that the connection can bring in."},
{.key = "grid.export_limit_kw", .label = "Export limit", .unit = "kW", .preset = 80.0, .range = anyPower,
 .sliderMax = 400, .help = "The most power that the connection can take away."},
{.key = "grid.import_price", .label = "Import price", .unit = "€/kWh", .kind = Kind::Tariff,
 .preset = figureList("prices.april_2016_eur_per_kwh"), .rule = {"the mean Dutch day-ahead day of April 2016"},
 .range = anyPrice, .help = "What imported electricity costs, by clock hour."},
{.key = "grid.export_price", .label = "Export price", .unit = "€/kWh", .kind = Kind::Tariff,
 .preset = nightExportFee(), .rule = {"−0.2 from 23 to 7 h, else 0"}, .range = anyPrice,
 .help = "What exported electricity earns, by clock hour. A fee is negative."},
{.key = "grid.outages", .label = "Outages", .kind = Kind::Outages, .rule = {"none"}, .range = {0, 87840},
 .help = "Periods in which the grid is down. Plans see a foreseen one coming; another they meet as it starts."},
{.key = "grid.unserved_eur_per_kwh", .label = "Unserved load penalty", .unit = "€/kWh", .preset = 10.0,
 .range = {1, 1e4}, .advanced = true, .help = "How hard the controller tries to serve all load."},
{.key = "grid.curtailment_eur_per_kwh", .label = "Curtailment penalty", .unit = "€/kWh", .preset = 1.0,
 .range = anyCharge, .advanced = true, .help = "How hard the controller tries to use all wind and sun."},

{.key = "electrolyzer.max_kw", .label = "Power", .unit = "kW", .preset = 100.0, .range = anyPower, .sliderMax = 500,
 .help = "The most electricity that the electrolyzer draws, compression included."},
{.key = "electrolyzer.min_kw", .label = "Least power", .unit = "kW",
 .rule = {"a tenth of max_kw", [](const Scenario& s) -> Value { return s.number("electrolyzer.max_kw") / 10; }},
 .range = anyPower, .advanced = true, .help = "Below this it must switch off."},
{.key = "electrolyzer.kg_per_kwh", .label = "Yield", .unit = "kg/kWh", .preset = 0.02, .range = {0, 0.1},
 .help = "Hydrogen made from each kWh: 0.02 is 50 kWh a kg."},
{.key = "electrolyzer.ramp_kw_per_h", .label = "Ramp limit", .unit = "kW/h", .rule = {"no limit"}, .range = anyRamp,
 .advanced = true, .help = "How fast its set-point may change. It may always switch off, or start at its least power."},
{.key = "electrolyzer.switch_eur", .label = "Switching cost", .unit = "€", .preset = 0.1, .range = anyCharge,
 .advanced = true, .help = "The wear of each start and each stop."},
{.key = "electrolyzer.cost_eur_per_kwh", .label = "Running cost", .unit = "€/kWh", .preset = 0.0, .range = anyPrice,
 .advanced = true, .help = "Wear and water for each kWh drawn. A credit for making hydrogen is negative."},

{.key = "tank.max_kg", .label = "Capacity", .unit = "kg", .preset = 500.0, .range = anyMass, .sliderMax = 5000,
 .help = "The most hydrogen that the station's tank holds."},
{.key = "tank.min_kg", .label = "Minimum", .unit = "kg",
 .rule = {"a fiftieth of max_kg", [](const Scenario& s) -> Value { return s.number("tank.max_kg") / 50; }},
 .range = anyMass, .advanced = true, .help = "The cushion that must stay in the tank."},
{.key = "tank.initial_kg", .label = "At the start", .unit = "kg",
 .rule = {"midway between min_kg and max_kg",
          [](const Scenario& s) -> Value { return (s.number("tank.min_kg") + s.number("tank.max_kg")) / 2; }},
 .range = anyMass, .help = "The hydrogen in the tank when the run starts."},

{.key = "battery.capacity_kwh", .label = "Capacity", .unit = "kWh", .preset = 0.0, .range = {0, 1e7},
 .sliderMax = 2000, .help = "The usable energy of the battery; 0 for none."},
{.key = "battery.max_kw", .label = "Power", .unit = "kW",
 .rule = {"half of capacity_kwh", [](const Scenario& s) -> Value { return s.number("battery.capacity_kwh") / 2; }},
 .range = {0, 5e6}, .sliderMax = 1000, .help = "The most power in or out."},
{.key = "battery.round_trip_efficiency", .label = "Round-trip efficiency", .preset = 0.9, .range = {0.1, 1},
 .advanced = true, .help = "The share of the energy put in that comes out again."},
{.key = "battery.initial_fraction", .label = "Charge at the start", .preset = 0.5, .range = {0, 1}, .advanced = true,
 .help = "The share of the capacity that is full when the run starts."},
{.key = "battery.cost_eur_per_kwh", .label = "Wear cost", .unit = "€/kWh", .preset = 0.02, .range = anyCharge,
 .advanced = true, .help = "The wear of each kWh discharged."},

{.key = "hydrogen.delivery", .label = "Deliveries by truck", .kind = Kind::Flag, .preset = true, .page = "tank",
 .help = "Whether hydrogen can be bought for the tank when it runs out."},
{.key = "hydrogen.delivered_eur_per_kg", .label = "Delivered price", .unit = "€/kg", .preset = 15.0,
 .range = {0.01, 1e4}, .page = "tank", .help = "What hydrogen delivered to the tank costs."},
{.key = "hydrogen.road_eur_per_kg", .label = "Public pump price", .unit = "€/kg", .preset = 19.0,
 .range = {0.01, 1e4}, .page = "tank", .help = "What drivers pay on the road for fuel that their car lacks."},

{.key = "fleet.cars", .label = "Cars", .kind = Kind::Integer, .preset = 50.0, .range = {0, 10000}, .sliderMax = 200,
 .help = "How many fuel cell cars take part."},
{.key = "fleet.max_kw", .label = "Power of each", .unit = "kW", .kind = Kind::PerCar, .preset = 15.0,
 .range = {0, 1000}, .sliderMax = 50, .help = "The most that a parked car delivers."},
{.key = "fleet.daily_km", .label = "Daily distance", .unit = "km", .kind = Kind::PerCar, .preset = 53.0,
 .range = {0, 200}, .sliderMax = 150, .help = "The mean over all days of the synthetic trips."},
{.key = "fleet.driving_fuel", .label = "Driving fuel", .kind = Kind::Choice, .preset = "station"s,
 .choices = {{"station", "From the tank"}, {"public", "Bought elsewhere"}},
 .help = "Whether the neighbourhood supplies the hydrogen for driving, or only that for generating."},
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
{.key = "fleet.cost_eur_per_kwh", .label = "Running cost", .unit = "€/kWh", .kind = Kind::PerCar, .preset = 0.6,
 .range = anyPrice, .advanced = true, .help = "The wear of each kWh generated, fuel aside."},
{.key = "fleet.standby_eur_per_h", .label = "Standby cost", .unit = "€/h", .kind = Kind::PerCar, .preset = 1.2,
 .range = anyCharge, .advanced = true, .help = "The wear of each hour that a fuel cell is on."},
{.key = "fleet.balancing_eur_per_kwh", .label = "Balancing pay", .unit = "€/kWh", .kind = Kind::PerCar, .preset = 0.1,
 .range = anyCharge, .advanced = true, .help = "What a car is paid for forecast error that it follows."},

{.key = "contracts.points", .label = "Vehicle-to-grid points", .kind = Kind::Integer, .rule = {"no limit"},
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

{.key = "control.strategy", .label = "Strategy", .kind = Kind::Choice, .preset = "robust"s,
 .choices = {{"robust", "Robust MPC"}, {"nominal", "Nominal MPC"}, {"feedback", "Feedback MPC"}, {"rules", "Rules"}},
 .help = "Robust plans hold for any forecast error within the bound, and nominal ones trust the forecast. Feedback "
         "plans also answer the last step's error. Rules do not look ahead."},
{.key = "control.fleet_model", .label = "Fleet model", .kind = Kind::Choice, .preset = "pooled"s,
 .choices = {{"pooled", "Pooled (fast)"}, {"per-car", "Per car (slow)"}},
 .help = "Pooled plans the fleet as a whole. Per-car plans each car exactly, and suits small fleets or a few days."},
{.key = "control.balancing", .label = "Error is taken by", .kind = Kind::Choice,
 .rule = {"grid if connected, else all",
          [](const Scenario& s) -> Value { return s.flag("grid.connected") ? "grid"s : "all"s; }},
 .choices = {{"grid", "The grid"}, {"cars", "Cars"}, {"all", "All devices"}},
 .help = "Who follows the forecast error within a step. If the grid alone does, part of the connection stands idle."},
{.key = "control.horizon_steps", .label = "Horizon", .unit = "steps", .kind = Kind::Integer, .preset = 24.0,
 .range = {1, 192}, .sliderMax = 96, .help = "How far each plan looks ahead."},
{.key = "control.forecast_error_kw", .label = "Forecast error bound", .unit = "kW", .preset = 10.0, .range = anyPower,
 .sliderMax = 50, .help = "The forecast of load less wind and sun is wrong by up to this much either way."},
{.key = "control.hydrogen_value_empty", .label = "Hydrogen value, empty", .unit = "€/kg",
 .rule = {"0.8 of the lower hydrogen price", lowerHydrogenPriceShare}, .range = anyCharge, .advanced = true,
 .help = "What plans take stored hydrogen to be worth when tank and cars are empty. It is not money spent."},
{.key = "control.hydrogen_value_full", .label = "Hydrogen value, full", .unit = "€/kg", .preset = 0.0,
 .range = anyCharge, .advanced = true,
 .help = "What plans take stored hydrogen to be worth when tank and cars are full."},
{.key = "control.battery_value_eur_per_kwh", .label = "Battery charge value", .unit = "€/kWh", .preset = 0.05,
 .range = {0, 100}, .advanced = true, .help = "What plans take the energy left in the battery to be worth."},

{.key = "series.weather", .label = "Weather file", .kind = Kind::File, .rule = {"synthetic"}, .page = "site",
 .help = "Measured wind speed, irradiance and temperature."},
{.key = "series.load_shape", .label = "Demand shape file", .kind = Kind::File, .rule = {"synthetic"},
 .page = "households", .help = "A demand profile in any unit, scaled to the households' yearly use."},
{.key = "series.load", .label = "Demand file", .kind = Kind::File, .rule = {"none"}, .page = "households",
 .help = "The whole neighbourhood's demand in kW, used as it stands."},
{.key = "series.pv", .label = "Output file", .kind = Kind::File, .rule = {"from the weather"}, .page = "pv",
 .help = "PV output in kW, used as it stands."},
{.key = "series.power_curve", .label = "Power curve file", .kind = Kind::File, .rule = {"built in"}, .page = "wind",
 .help = "Wind speeds in m/s and the turbine's power at each."},
{.key = "series.wind", .label = "Output file", .kind = Kind::File, .rule = {"from the weather"}, .page = "wind",
 .help = "Wind output in kW, used as it stands."},
{.key = "series.import_price", .label = "Import price file", .kind = Kind::File, .rule = {"the tariff"},
 .page = "grid", .help = "Import prices through the run, in place of the daily tariff."},
{.key = "series.export_price", .label = "Export price file", .kind = Kind::File, .rule = {"the tariff"},
 .page = "grid", .help = "Export prices through the run, in place of the daily tariff."},
{.key = "series.forecast_error", .label = "Forecast error file", .kind = Kind::File, .rule = {"drawn at random"},
 .advanced = true, .page = "control", .help = "The real residual load less its forecast, in kW."},
{.key = "series.trips", .label = "Trips file", .kind = Kind::File, .rule = {"synthetic"}, .page = "fleet",
 .help = "A table with columns of the car, its departure, its arrival and the distance."},
}; }
// clang-format on

}  // namespace capp
