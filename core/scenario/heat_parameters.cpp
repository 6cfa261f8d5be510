// The inputs of the heated building. What its paper does not give is our assumption, and says so.

#include <algorithm>

#include "core/scenario/parameter_tables.h"
#include "core/scenario/scenario.h"

namespace capp {
namespace {

using namespace std::string_literals;

constexpr std::string_view sossan = "Sossan et al. (2014)";

}  // namespace

// clang-format off
std::vector<Parameter> heatParameters() {
    std::vector<Parameter> table{
{.key = "heat.setup", .label = "Set-up", .kind = Kind::Choice, .preset = "fuel-cell"s,
 .choices = {{"thermostat", "Thermostat"}, {"radiators", "Radiators, MPC"}, {"fuel-cell", "Fuel cell, MPC"}},
 .page = "control", .help = "Radiators on a thermostat or under MPC, or MPC of radiators, fuel cell and electrolyzer."},
{.key = "heat.horizon_h", .label = "Horizon", .unit = "h", .kind = Kind::Integer, .preset = 50.0, .range = {1, 100},
 .page = "control", .source = sossan, .help = "Each plan ends with the room and the tank no lower than the run began."},
{.key = "heat.hours", .label = "Length", .unit = "h", .kind = Kind::Integer, .preset = 50.0, .range = {1, 8784},
 .page = "site", .source = sossan, .help = "How long the run is. Its steps are 200 s."},
{.key = "heat.outdoor_c", .label = "Mean outdoor temperature", .unit = "°C", .preset = 4.0, .range = {-50, 40},
 .sliderMax = 20, .page = "site", .source = sossan,
 .help = "Of the built-in weather, which is 2 K warmer at 15 h and 2 K colder at 3 h."},
{.key = "heat.sun_w_per_m2", .label = "Sun at noon", .unit = "W/m²", .preset = 500.0, .range = {0, 1200},
 .sliderMax = 1000, .page = "site", .source = sossan,
 .help = "Of the built-in weather, whose sun shines from 7 to 17 h."},
{.key = "heat.price", .label = "Price shape", .kind = Kind::Choice, .preset = "sine"s,
 .choices = {{"sine", "Sine"}, {"day-ahead", "Day-ahead"}}, .page = "grid",
 .help = "A sine, or the mean Dutch day-ahead day of April 2023. Export earns the same price."},
{.key = "heat.price_period_h", .label = "Sine's period", .unit = "h", .preset = 14.0, .range = {1, 1000},
 .sliderMax = 50, .page = "grid", .source = sossan, .help = "The paper tries 5, 14 and 50 hours."},
{.key = "heat.price_eur_per_kwh", .label = "Sine's mean", .unit = "€/kWh", .preset = 0.08, .range = {-100, 100},
 .page = "grid", .source = assumed, .help = "The price that the sine swings round."},
{.key = "heat.price_swing_eur_per_kwh", .label = "Sine's amplitude", .unit = "€/kWh", .preset = 0.04, .range = {0, 100},
 .sliderMax = 0.2, .page = "grid", .source = assumed, .help = "How far the price rises and falls."},
{.key = "heat.radiator_kw", .label = "Power", .unit = "kW", .preset = 8.0, .range = {0, 1e4}, .sliderMax = 20,
 .page = "radiators", .source = assumed, .help = "Of all the electric radiators."},

{.key = "building.comfort_c", .label = "Comfort temperature", .unit = "°C", .preset = 20.0, .range = {5, 30},
 .source = sossan, .help = "The middle of the band, and where the room starts."},
{.key = "building.day_band_k", .label = "Band by day", .unit = "K", .preset = 1.0, .range = {0, 10}, .sliderMax = 4,
 .source = sossan, .help = "Either side of the comfort temperature, from 7 to 23 h."},
{.key = "building.night_band_k", .label = "Band at night", .unit = "K", .preset = 1.5, .range = {0, 10},
 .sliderMax = 4, .source = sossan, .help = "Either side of it, from 23 to 7 h."},
{.key = "building.capacity_j_per_k", .label = "Heat capacity", .unit = "J/K", .preset = 1.23e7, .range = {1e6, 1e11},
 .advanced = true, .source = sossan, .help = "Of the air, walls and floors as one."},
{.key = "building.resistance_k_per_w", .label = "Thermal resistance", .unit = "K/W", .preset = 4.87e-3,
 .range = {2e-4, 1}, .advanced = true, .source = sossan, .help = "From the room to the outdoor air."},
{.key = "building.windows_m2", .label = "Windows", .unit = "m²", .preset = 10.7, .range = {0, 1e4}, .sliderMax = 30,
 .source = sossan, .help = "The sun on a level surface of this size heats the room."},

{.key = "stack.max_a", .label = "Most current", .unit = "A", .preset = 150.0, .range = {0, 2000}, .sliderMax = 200,
 .source = sossan, .help = "The fuel cell gives 14.6 kW at 150 A."},
{.key = "stack.min_a", .label = "Least current", .unit = "A", .preset = 10.0, .range = {0, 2000}, .advanced = true,
 .source = assumed, .help = "Below this it must switch off."},
{.key = "stack.ramp_a", .label = "Ramp limit", .unit = "A/step", .preset = 30.0, .range = {1, 2000}, .source = assumed,
 .help = "How much the current may rise in a step of 200 s."},
{.key = "stack.start_eur", .label = "Start-up cost", .unit = "€", .preset = 0.05, .range = {0, 1e4}, .source = assumed,
 .help = "It steers the plan, and is not part of the electricity bill."},
{.key = "stack.starts_per_day", .label = "Starts a day", .kind = Kind::Integer, .preset = 3.0, .range = {0, 100},
 .source = sossan, .help = "A soft limit, for each 24 hours from the start."},
{.key = "stack.extra_start_eur", .label = "Penalty past that", .unit = "€", .preset = 1.0, .range = {0, 1e4},
 .advanced = true, .source = assumed, .help = "For each start beyond the limit."},
{.key = "stack.max_c", .label = "Cooled at", .unit = "°C", .preset = 75.0, .range = {40, 120}, .advanced = true,
 .source = sossan, .help = "The cooling circuit holds the stack here, and gives its heat to the room."},
{.key = "stack.cells", .label = "Cells", .kind = Kind::Integer, .preset = 120.0, .range = {1, 5000}, .advanced = true,
 .source = "worked back from the paper's open-circuit voltage", .help = "They set the hydrogen used for a current."},
{.key = "stack.ocv_v", .label = "Open-circuit voltage", .unit = "V", .preset = 144.2, .range = {1, 5000},
 .advanced = true, .source = sossan, .help = "v = OCV − (a·T + b)·√i − (c·T + d)·i, with T in °C."},
{.key = "stack.a", .label = "Activation loss, a", .preset = -0.115, .range = {-100, 100}, .advanced = true,
 .source = sossan, .help = "In V/(K·√A)."},
{.key = "stack.b", .label = "Activation loss, b", .preset = 10.1, .range = {-1000, 1000}, .advanced = true,
 .source = sossan, .help = "In V/√A."},
{.key = "stack.c", .label = "Ohmic loss, c", .preset = 9.11e-3, .range = {-10, 10}, .advanced = true, .source = sossan,
 .help = "In Ω/K."},
{.key = "stack.d", .label = "Ohmic loss, d", .preset = -0.489, .range = {-100, 100}, .advanced = true, .source = sossan,
 .help = "In Ω."},
{.key = "stack.resistance_k_per_w", .label = "Thermal resistance", .unit = "K/W", .preset = 0.109, .range = {1e-4, 100},
 .advanced = true, .source = sossan, .help = "From the stack to the room, with the cooling off."},
{.key = "stack.capacity_j_per_k", .label = "Heat capacity", .unit = "J/K", .preset = 2.27e4, .range = {100, 1e8},
 .advanced = true, .source = sossan, .help = "Of the stack."},

{.key = "storage.electrolyzer_a", .label = "Most current", .unit = "A", .preset = 120.0, .range = {0, 5000},
 .sliderMax = 400, .page = "electrolyzer", .source = sossan, .help = "The electrolyzer draws 4.6 kW at 120 A."},
{.key = "storage.electrolyzer_cells", .label = "Cells", .kind = Kind::Integer, .preset = 20.0, .range = {1, 5000},
 .advanced = true, .page = "electrolyzer", .source = "worked back from the paper's efficiency",
 .help = "They set the hydrogen made by a current."},
{.key = "storage.electrolyzer_v", .label = "Voltage at no current", .unit = "V", .preset = 33.1, .range = {1, 1e4},
 .advanced = true, .page = "electrolyzer", .source = sossan,
 .help = "Its voltage is this plus resistance times current."},
{.key = "storage.electrolyzer_ohm", .label = "Resistance", .unit = "Ω", .preset = 0.043, .range = {0, 100},
 .advanced = true, .page = "electrolyzer", .source = sossan, .help = "Its loss heats the room."},
{.key = "storage.volume_m3", .label = "Volume", .unit = "m³", .preset = 2.5, .range = {0.01, 1e4}, .sliderMax = 10,
 .page = "tank", .source = sossan, .help = "Of the hydrogen tank, which stands at 20 °C."},
{.key = "storage.max_bar", .label = "Most pressure", .unit = "bar", .preset = 6.0, .range = {1, 200}, .sliderMax = 30,
 .page = "tank", .source = sossan, .help = "Hydrogen and oxygen are compressed from 1 bar."},
{.key = "storage.min_bar", .label = "Least pressure", .unit = "bar", .preset = 2.1, .range = {1, 200}, .advanced = true,
 .page = "tank", .source = sossan, .help = "The fuel cell needs this much."},
{.key = "storage.initial_bar", .label = "At the start", .unit = "bar",
 .rule = {"midway between min_bar and max_bar",
          [](const Scenario& s) -> Value { return (s.number("storage.min_bar") + s.number("storage.max_bar")) / 2; }},
 .range = {1, 200}, .page = "tank", .help = "The pressure when the run starts."},
    };
    std::ranges::for_each(table, [](Parameter& spec) { spec.studies = "heat"; });
    return table;
}

std::vector<Borrowed> borrowedByHeat() { return {
    {"name", "Heated building"s}, {"study"}, {"time.start", ClockTime(*calendarDay(2014, 3, 17))}, {"time.zone"},
    {"series.weather"}, {"series.import_price"},
}; }
// clang-format on

}  // namespace capp
