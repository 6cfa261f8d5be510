#include "core/devices/load/load.h"
#include "core/profiles/input_builder.h"

namespace capp {

using namespace std::string_literals;

std::vector<Parameter> LoadDevice::parameters() const {
    // clang-format off
    return {
{.key = "households.count", .label = "Homes", .kind = Kind::Integer, .preset = 200.0, .range = {0, 1e5},
 .sliderMax = 600, .help = "How many homes draw power."},
{.key = "households.annual_kwh", .label = "Yearly use of each", .unit = "kWh", .preset = 3400.0, .range = {0, 1e5},
 .sliderMax = 10000, .help = "The electricity that one home uses in a year.",
 .replacedBy = "series.load"},
{.key = "households.heat_pump_share", .label = "Share with a heat pump", .preset = 0.0, .range = {0, 1}, .sliderMax = 1,
 .help = "A fixed load that follows the outdoor temperature. It understates the peak, so prefer [heating]."},
{.key = "households.heating_w_per_k", .label = "Heating need of each", .unit = "W/K", .preset = 150.0,
 .range = {0, 1e4}, .advanced = true, .help = "Heat for each degree that the day's mean lies below 15.5 °C."},
{.key = "households.cooling_w_per_k", .label = "Cooling need of each", .unit = "W/K", .preset = 0.0, .range = {0, 1e4},
 .advanced = true, .help = "Cooling for each degree that the day's mean lies above 18 °C."},
{.key = "series.load_shape", .label = "Demand shape file", .kind = Kind::File, .rule = {"synthetic"},
 .page = "households", .help = "A demand profile in any unit, scaled to the households' yearly use."},
{.key = "series.load", .label = "Demand file", .kind = Kind::File, .rule = {"none"}, .page = "households",
 .help = "The whole neighbourhood's demand in kW, used as it stands."},
{.key = "load.*.annual_kwh", .label = "Yearly use", .unit = "kWh", .rule = {"that of [households]"}, .range = {0, 1e9},
 .sliderMax = 500000, .help = "The electricity that a further consumer, such as a school, uses in a year.",
 .replacedBy = "load.*.series", .follows = "households.annual_kwh"},
{.key = "load.*.count", .label = "How many", .kind = Kind::Integer, .preset = 1.0,
 .rule = {"1 if its annual_kwh is set, else 0"}, .range = {0, 1e5}, .help = "How many like consumers there are.",
 .replacedBy = "load.*.series", .zeroWithout = "load.*.annual_kwh"},
{.key = "load.*.profile", .label = "Profile", .kind = Kind::Choice, .preset = "homes"s,
 .choices = {{"homes", "Homes"}, {"school", "School"}, {"office", "Office"}, {"shop", "Shop"}, {"steady", "Steady"}},
 .source = assumed, .help = "How the use is spread. Those other than homes are one week's opening hours, all year.",
 .replacedBy = "load.*.series"},
{.key = "load.*.shape", .label = "Demand shape file", .kind = Kind::File, .rule = {"the profile"},
 .help = "A demand profile in any unit, scaled to the yearly use.", .replacedBy = "load.*.series"},
{.key = "load.*.series", .label = "Demand file", .kind = Kind::File, .rule = {"none"},
 .help = "This consumer's demand in kW, used as it stands."},
    };
    // clang-format on
}

void LoadDevice::findConflicts(Conflicts& conflicts) const {
    if (conflicts.scenario().isSet("series.load") && conflicts.scenario().isSet("series.load_shape")) {
        conflicts.add(InputError("series.load and series.load_shape both give the demand: keep one", "series.load"));
    }
}

std::vector<std::string> LoadDevice::sizeKeys(const std::string& table) const {
    const std::string own = table == "load" ? "households" : table;
    return {own + ".count", own + ".annual_kwh"};
}

// Demand is given, not chosen.
std::vector<Size> LoadDevice::sizes(const Scenario& /*scenario*/) const {
    return {};
}

std::map<std::string, double> LoadDevice::firstSizes(const std::string& table, double /*meanKw*/) const {
    return {{table + ".annual_kwh", 50'000}};
}

std::vector<std::string> LoadDevice::uncertainKeys(const Scenario& /*scenario*/) const {
    return {"households.annual_kwh"};
}

void LoadDevice::prepare(InputBuilder& builder, Inputs& inputs) const {
    SeriesDevice::prepare(builder, inputs);
    const Scenario& scenario = builder.scenario();
    const double critical = scenario.flag("grid.connected") ? scenario.number("grid.critical_fraction") : 1;
    const auto switchOff = [&](std::vector<double>& kw) {
        for (size_t k = 0; k < kw.size(); ++k) {
            kw[k] *= inputs.grid[k] == GridState::Up ? 1 : critical;
        }
    };
    switchOff(inputs.loadKw);
    for (Contribution& each : inputs.contributions) {
        if (isOwnTable(each.table)) {
            switchOff(each.kw);
        }
    }
}

}  // namespace capp
