// The inputs of the city district. What its paper does not give is our assumption, and says so.

#include <algorithm>

#include "core/scenario/parameter_tables.h"

namespace capp {
namespace {

using namespace std::string_literals;

constexpr std::string_view farahani = "Farahani et al. (2019)";
constexpr std::string_view calibrated = "our calibration to the paper's totals";

}  // namespace

// clang-format off
std::vector<Parameter> cityParameters() {
    std::vector<Parameter> table{
{.key = "city.dispatch", .label = "Dispatch", .kind = Kind::Choice, .preset = "balance"s,
 .choices = {{"balance", "Energy balance"}, {"mpc", "MPC in groups"}, {"contracts", "Contracts"}}, .page = "control",
 .help = "Cars as one source, planned car by car, or run by an aggregator under their drivers' contracts."},
{.key = "city.groups", .label = "MPC groups", .kind = Kind::Integer, .preset = 10.0, .range = {1, 1000},
 .page = "control", .source = farahani, .help = "Each plans on its own, and covers its cars' share of the shortfall."},
{.key = "city.horizon_steps", .label = "MPC horizon", .unit = "h", .kind = Kind::Integer, .preset = 4.0,
 .range = {1, 12}, .page = "control", .source = farahani, .help = "How far each plan looks ahead."},
{.key = "city.solver", .label = "MPC problem", .kind = Kind::Choice, .preset = "shifts"s,
 .choices = {{"shifts", "Shifts (fast)"}, {"per-car", "Per car (slow)"}}, .advanced = true, .page = "control",
 .help = "Shifts picks one stretch of hours for each of the cheapest cars. Per-car solves the paper's whole MILP."},
{.key = "city.spread", .label = "Spread between cars", .preset = 1.0, .range = {0, 1}, .advanced = true,
 .page = "control", .source = farahani,
 .help = "In MPC, at 1 each car's fuel use is drawn within ±25 %, its standby fuel ±80 % and its weights ±50 %."},
{.key = "city.services_mwh", .label = "Services' yearly use", .unit = "MWh", .preset = 8000.0, .range = {0, 1e7},
 .sliderMax = 20000, .page = "households", .source = calibrated,
 .help = "Shops, offices and schools, without heating."},
{.key = "city.services_heating_kw_per_k", .label = "Services' heating need", .unit = "kW/K", .preset = 150.0,
 .range = {0, 1e6}, .advanced = true, .page = "households", .source = calibrated,
 .help = "Heat for each degree that the day's mean lies below 15.5 °C."},
{.key = "city.services_cooling_kw_per_k", .label = "Services' cooling need", .unit = "kW/K", .preset = 400.0,
 .range = {0, 1e6}, .advanced = true, .page = "households", .source = assumed,
 .help = "Cooling for each degree that the day's mean lies above 18 °C."},
{.key = "city.wind_climate", .label = "Wind farm's climate", .kind = Kind::Choice, .preset = "dutch-coast"s,
 .choices = {{"dutch-coast", "Dutch coast"}, {"hamburg", "Hamburg"}}, .page = "wind", .source = assumed,
 .help = "The farm lies on a windier site, and is sized so that the cavern ends the year where it began."},
{.key = "city.wind_eur_per_mwh", .label = "Wind farm, running cost", .unit = "€/MWh", .preset = 1.9, .range = {0, 1e4},
 .advanced = true, .page = "costs", .source = "PyPSA technology-data", .help = "On top of its yearly upkeep."},
{.key = "city.wear_eur_per_kwh", .label = "Paid to drivers", .unit = "€/kWh", .preset = 0.02, .range = {0, 100},
 .page = "costs", .source = assumed, .help = "For the wear of their stacks. Their hydrogen comes from the system."},
{.key = "city.vans", .label = "Vans", .kind = Kind::Integer, .preset = 110.0, .range = {0, 1e5}, .page = "fleet",
 .source = assumed, .help = "Vans, trucks and buses only take hydrogen. The paper has 140 of them in all."},
{.key = "city.van_kg_per_day", .label = "Fuel of each van", .unit = "kg/day", .preset = 0.45, .range = {0, 1000},
 .advanced = true, .page = "fleet", .source = calibrated, .help = "The mean over all days: 50 km at 0.9 kg/100 km."},
{.key = "city.trucks", .label = "Trucks", .kind = Kind::Integer, .preset = 26.0, .range = {0, 1e5}, .page = "fleet",
 .source = assumed, .help = "They fill up by day, mostly on weekdays."},
{.key = "city.truck_kg_per_day", .label = "Fuel of each truck", .unit = "kg/day", .preset = 2.1, .range = {0, 1000},
 .advanced = true, .page = "fleet", .source = calibrated, .help = "The mean over all days: 60 km at 3.5 kg/100 km."},
{.key = "city.buses", .label = "Buses", .kind = Kind::Integer, .preset = 4.0, .range = {0, 1e5}, .page = "fleet",
 .source = assumed, .help = "They fill up by day, mostly on weekdays."},
{.key = "city.bus_kg_per_day", .label = "Fuel of each bus", .unit = "kg/day", .preset = 7.2, .range = {0, 1000},
 .advanced = true, .page = "fleet", .source = calibrated, .help = "The mean over all days: 120 km at 6 kg/100 km."},
{.key = "city.station_days", .label = "Store", .unit = "days", .preset = 2.0, .range = {0, 60}, .sliderMax = 10,
 .page = "station", .source = assumed, .help = "The station holds so many days of mean demand, and two trailer loads."},
{.key = "city.trailer_kg", .label = "Trailer load", .unit = "kg", .preset = 1000.0, .range = {10, 1e5},
 .sliderMax = 2000, .page = "station", .source = assumed,
 .help = "Hydrogen goes to and from the cavern in whole loads."},
{.key = "city.trip_hours", .label = "Round trip", .unit = "h", .preset = 4.0, .range = {0, 240}, .page = "station",
 .source = assumed, .help = "With the busiest day, it sets how many trailers there are."},
{.key = "city.trip_eur", .label = "Cost of a trip", .unit = "€", .preset = 200.0, .range = {0, 1e5}, .page = "station",
 .source = assumed, .help = "Tractor, driver and fuel."},
{.key = "city.reserve_days", .label = "Reserve", .unit = "days", .preset = 14.0, .range = {0, 365}, .sliderMax = 60,
 .page = "cavern", .source = assumed, .help = "Days of mean demand that the cavern keeps free at either end."},
{.key = "city.rain_mm", .label = "Rain caught in a year", .unit = "mm", .preset = 600.0, .range = {0, 1e4},
 .page = "electrolyzer", .source = assumed, .help = "What reaches the tanks: about four fifths of Hamburg's rain."},
{.key = "city.rain_roof_m2", .label = "Roofs that catch rain", .unit = "m²", .preset = 136825.0, .range = {0, 1e9},
 .page = "electrolyzer", .source = farahani, .help = "32.5 m² for each of 4,210 people."},
{.key = "city.water_eur_per_m3", .label = "Pure water", .unit = "€/m³", .preset = 5.0, .range = {0, 1e4},
 .advanced = true, .page = "electrolyzer", .source = assumed,
 .help = "Each kg of hydrogen takes 15 litres, rinsing included."},
    };
    std::ranges::for_each(table, [](Parameter& spec) { spec.studies = "city"; });
    return table;
}

std::vector<Borrowed> borrowedByCity() { return {
    {"name", "City district"s}, {"study"}, {"time.start"}, {"time.zone", "Europe/Berlin"s}, {"time.days"},
    {"time.seed"},
    {"site.climate", "hamburg"s}, {"site.latitude"}, {"site.longitude"}, {"site.wind_factor"}, {"site.sun_factor"},
    {"households.count", 2000.0}, {"households.annual_kwh", 2600.0}, {"households.heat_pump_share", 1.0},
    {"households.heating_w_per_k", 120.0}, {"households.cooling_w_per_k", 50.0},
    {"pv.peak_kw", 13700.0}, {"pv.tilt_deg"}, {"pv.azimuth_deg"}, {"pv.loss_fraction"}, {"pv.inverter_efficiency"},
    {"pv.dc_ac_ratio"}, {"wind.hub_height_m", 100.0}, {"wind.shear_exponent"}, {"electrolyzer.kg_per_kwh", 0.019},
    {"hydrogen.delivered_eur_per_kg", 5.0, "cavern"},
    {"fleet.cars", 2300.0}, {"fleet.max_kw", 10.0}, {"fleet.daily_km", 45.0}, {"fleet.tank_kg", 6.5},
    {"fleet.reserve_kg"}, {"fleet.initial_kg"}, {"fleet.kg_per_kwh", 0.04}, {"fleet.standby_kg_per_h", 0.005},
    {"fleet.kg_per_100km", 0.6}, {"fleet.switch_eur", 1.0}, {"fleet.cost_eur_per_kwh", 1.0},
    {"fleet.standby_eur_per_h", 1.0},
    {"contracts.points"}, {"contracts.price_share"}, {"contracts.volume_share"}, {"contracts.offer"},
    {"contracts.lowest_price"}, {"contracts.highest_price"}, {"contracts.volume_kwh"}, {"contracts.window_start_h"},
    {"contracts.window_hours"},
    {"economics.prices", "2050"s}, {"economics.discount_percent"}, {"economics.project_years"},
    {"economics.stack_hours"}, {"economics.stack_percent"},
    {"series.weather"}, {"series.load_shape"}, {"series.load"}, {"series.pv"}, {"series.power_curve"}, {"series.wind"},
    {"series.trips"},
}; }
// clang-format on

}  // namespace capp
