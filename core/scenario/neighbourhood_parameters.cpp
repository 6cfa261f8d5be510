// The inputs of a neighbourhood that belong to no device.
#include <algorithm>

#include "core/scenario/parameter_tables.h"
#include "core/scenario/scenario.h"

namespace capp {
namespace {

using namespace std::string_literals;

// clang-format off
std::vector<Parameter> siteParameters() { return {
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
{.key = "site.warmer_k", .label = "Warmer by", .unit = "K", .preset = 0.0, .range = {-15, 15}, .advanced = true,
 .help = "Is added to the weather's temperature, for a milder or a colder year."},
{.key = "site.cold_spell_c", .label = "Cold spell: mean temperature", .unit = "°C",
 .rule = {"that of once in ten years", nullptr, true}, .range = {-60, 30}, .advanced = true, .source = ourEstimate,
 .help = "A site with heating is also run through a week of this cold."},
{.key = "site.cold_spell_sun_percent", .label = "Cold spell: solar output", .unit = "%", .preset = 1.5, .range = {0, 100},
 .advanced = true, .source = ourEstimate, .help = "The most that the week's mean is of the peak power."},
{.key = "site.cold_spell_wind_percent", .label = "Cold spell: wind output", .unit = "%", .preset = 5.0, .range = {0, 100},
 .advanced = true, .source = ourEstimate, .help = "The most that the week's mean is of the rated power."},
{.key = "site.in_cold_spell", .label = "Run in the cold spell", .kind = Kind::Flag, .preset = false, .advanced = true,
 .help = "Gives the whole run the cold spell's weather, to look at it step by step. Set the run to 7 days in winter."},
{.key = "series.weather", .label = "Weather file", .kind = Kind::File, .rule = {"synthetic"}, .page = "site",
 .help = "Measured wind speed, irradiance and temperature."},
}; }

std::vector<Parameter> controlParameters() { return {
{.key = "control.strategy", .label = "Strategy", .kind = Kind::Choice, .preset = "robust"s,
 .choices = {{"robust", "Robust MPC"}, {"nominal", "Nominal MPC"}, {"feedback", "Feedback MPC"}, {"rules", "Rules"},
             {"tuned-rules", "Tuned rules"}},
 .help = "Robust plans hold for any forecast error within the bound, and nominal ones trust the forecast. Feedback "
         "plans also answer the last step's error. Rules do not look ahead; tuned ones are the best of the "
         "field's standard rules for the site."},
{.key = "control.fleet_model", .label = "Plan the fuel cell cars", .kind = Kind::Choice, .preset = "pooled"s,
 .choices = {{"pooled", "Pooled (fast)"}, {"per-car", "Per car (slow)"}},
 .help = "Pooled plans the fleet as a whole. Per-car plans each car exactly, and suits small fleets or a few days."},
{.key = "control.balancing", .label = "Forecast misses go to", .kind = Kind::Choice,
 .rule = {"grid if connected, else all",
          [](const Scenario& s) -> Value { return s.flag("grid.connected") ? "grid"s : "all"s; }},
 .choices = {{"grid", "The grid"}, {"cars", "Fuel cell cars"}, {"all", "All devices"}},
 .help = "Who follows the forecast error within a step. If the grid alone does, part of the connection stands idle."},
{.key = "control.horizon_steps", .label = "Horizon", .unit = "steps", .kind = Kind::Integer, .preset = 24.0,
 .range = {1, 192}, .sliderMax = 96, .help = "How far each plan looks ahead."},
{.key = "control.horizon_h", .label = "Look-ahead", .unit = "h", .rule = {"as horizon_steps gives"}, .range = {0.25, 192},
 .sliderMax = 72,
 .help = "How far each plan looks ahead, whatever the step. It takes the place of the horizon in steps. Beyond the "
         "first hour, a pooled plan then has hourly steps."},
{.key = "control.storage_values", .label = "Worth of stored energy", .kind = Kind::Choice, .preset = "fixed"s,
 .choices = {{"fixed", "As set by hand"}, {"learned", "Learned from the site"}},
 .help = "What plans take stored hydrogen and electricity to be worth. Learned values follow the season and the level, "
         "and a store whose starting level is not set then starts where a year ends."},
{.key = "control.forecast", .label = "Forecasts", .kind = Kind::Choice, .preset = "bounded"s,
 .choices = {{"bounded", "Within a fixed bound"}, {"realistic", "Realistic"}, {"perfect", "Perfect"}},
 .help = "Realistic errors follow the size of demand, sun and wind, and grow with the lead. Prices from a file are "
         "then known a day ahead, and some trips leave early."},
{.key = "control.confidence_percent", .label = "Confidence", .unit = "%", .preset = 99.0, .range = {0, 99.99},
 .help = "With realistic forecasts: the share of steps whose error a robust plan leaves room for."},
{.key = "control.load_error_percent", .label = "Demand error", .unit = "%", .preset = 8.0, .range = {0, 100},
 .advanced = true, .source = "Sevlian and Rajagopal, Int. J. Electrical Power & Energy Systems 98, 2018, for some hundred homes",
 .help = "With realistic forecasts: the standard deviation a day ahead, as a share of the demand."},
{.key = "control.heat_error_percent", .label = "Heat error", .unit = "%", .preset = 10.0, .range = {0, 100},
 .advanced = true, .source = ourEstimate,
 .help = "With realistic forecasts: the standard deviation a day ahead, as a share of the heat that is needed."},
{.key = "control.pv_error_percent", .label = "Solar error", .unit = "%", .preset = 35.0, .range = {0, 100},
 .advanced = true, .source = "Lorenz et al., IEEE J. Selected Topics in Applied Earth Observations 2(1), 2009, for one site",
 .help = "With realistic forecasts: the standard deviation a day ahead, as a share of the output."},
{.key = "control.wind_error_percent", .label = "Wind error", .unit = "%", .preset = 17.0, .range = {0, 100},
 .advanced = true, .source = "Giebel et al., The State of the Art in Short-Term Prediction of Wind Power, 2011, for one farm",
 .help = "With realistic forecasts: the standard deviation a day ahead at half output, as a share of the rating."},
{.key = "control.early_trips_percent", .label = "Early trips", .unit = "%", .preset = 10.0, .range = {0, 100},
 .advanced = true, .source = assumed,
 .help = "With realistic forecasts: the share of trips that leave up to two hours before the time announced."},
{.key = "control.forecast_error_kw", .label = "Forecast error bound", .unit = "kW", .preset = 10.0, .range = anyPower,
 .sliderMax = 50, .help = "The forecast of load less wind and sun is wrong by up to this much either way."},
{.key = "series.forecast_error", .label = "Forecast error file", .kind = Kind::File, .rule = {"drawn at random"},
 .advanced = true, .page = "control", .help = "The real residual load less its forecast, in kW."},
}; }
// clang-format on

}  // namespace

std::vector<Parameter> neighbourhoodParameters() {
    std::vector<Parameter> table;
    for (const auto part : {siteParameters, deviceParameters}) {
        std::ranges::move(part(), std::back_inserter(table));
    }
    // A device's keys in [control] come after those of the controller itself.
    const auto ofDevices = std::stable_partition(table.begin(), table.end(),
                                                 [](const Parameter& spec) { return spec.table() != "control"; });
    const std::vector<Parameter> control = controlParameters();
    table.insert(ofDevices, control.begin(), control.end());
    return table;
}

}  // namespace capp
