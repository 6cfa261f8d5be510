#include <algorithm>

#include "core/devices/pv/pv.h"

namespace capp {
namespace {

Value towardsEquator(const Scenario& scenario) {
    return scenario.optionalNumber("site.latitude").value_or(0) < 0 ? 0.0 : 180.0;
}

std::vector<Parameter> mainArrayRows() {
    // clang-format off
    return {
{.key = "pv.peak_kw", .label = "Peak power", .unit = "kW", .preset = 10.0, .range = anyPower, .sliderMax = 1000,
 .help = "The panels' DC rating under standard test conditions."},
{.key = "pv.tilt_deg", .label = "Tilt", .unit = "°", .preset = 35.0, .range = {0, 90},
 .help = "The panels' slope: 0 is flat and 90 upright.",
 .replacedBy = "series.pv"},
{.key = "pv.azimuth_deg", .label = "Facing", .unit = "°", .rule = {"towards the equator", towardsEquator, true},
 .range = {0, 360},
 .help = "The compass bearing that the panels face: 90 is east and 180 south.",
 .replacedBy = "series.pv"},
{.key = "pv.loss_fraction", .label = "System losses", .preset = 0.14, .range = {0, 1}, .advanced = true,
 .help = "The share of DC power lost to soiling, shade, mismatch and wiring.",
 .replacedBy = "series.pv"},
{.key = "pv.inverter_efficiency", .label = "Inverter efficiency", .preset = 0.96, .range = {0.1, 1}, .advanced = true,
 .help = "The share of DC power that becomes AC.",
 .replacedBy = "series.pv"},
{.key = "pv.dc_ac_ratio", .label = "DC to AC ratio", .preset = 1.2, .range = {0.1, 10}, .advanced = true,
 .help = "The panels' rating over the inverter's. Power above the inverter's rating is clipped.",
 .replacedBy = "series.pv"},
{.key = "pv.ageing_percent", .label = "Ageing", .unit = "%/year", .preset = 0.0, .range = {0, 10}, .advanced = true,
 .help = "Output lost each year; about 0.5 is usual. The run has the panels' mean condition over the project."},
{.key = "series.pv", .label = "PV output file", .kind = Kind::File, .rule = {"from the weather"}, .page = "pv",
 .help = "PV output in kW, scaled to the peak power if its capacity_kw is given."},
{.key = "pv.*.peak_kw", .label = "Peak power", .unit = "kW", .preset = 0.0, .range = anyPower, .sliderMax = 1000,
 .help = "The DC rating of a further array."},
{.key = "pv.*.series", .label = "PV output file", .kind = Kind::File, .rule = {"from the weather"},
 .help = "As series.pv, for this array."},
    };
    // clang-format on
}

}  // namespace

std::vector<Parameter> PvDevice::parameters() const {
    std::vector<Parameter> rows = mainArrayRows();
    std::ranges::move(namedRows(rows, {"tilt_deg", "azimuth_deg", "loss_fraction", "inverter_efficiency", "dc_ac_ratio",
                                       "ageing_percent"}),
                      std::back_inserter(rows));
    return rows;
}

std::vector<CostRow> PvDevice::costs() const {
    return {{"pv", "Solar", "kW", 904, 520, 1.4, 25, technologyDataShortened, true}};
}

std::vector<std::string> PvDevice::sizeKeys(const std::string& table) const {
    return {table + ".peak_kw"};
}

std::vector<Size> PvDevice::sizes(const Scenario& scenario) const {
    std::vector<Size> all;
    for (const std::string& table : tablesOf(scenario)) {
        all.push_back({.key = table + ".peak_kw",
                       .plannedAs = table + ".peak_kw",
                       .isMultiple = true,
                       .noun = "the solar peak power"});
    }
    return all;
}

std::map<std::string, double> PvDevice::firstSizes(const std::string& table, double meanKw) const {
    return {{table + ".peak_kw", 4 * meanKw}};
}

std::vector<std::string> PvDevice::uncertainKeys(const Scenario& scenario) const {
    std::vector<std::string> keys = Device::uncertainKeys(scenario);
    keys.emplace_back("site.sun_factor");
    return keys;
}

}  // namespace capp
