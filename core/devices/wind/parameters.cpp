#include <algorithm>
#include <cmath>

#include "core/devices/wind/wind.h"
#include "core/profiles/wind.h"

namespace capp {
namespace {

/// The mean over all turbines, by their power. Each has a price between those of the two classes.
Value priceBySize(const Scenario& scenario) {
    const bool isLater = scenario.text("economics.prices") == "2050";
    const double smallEur = isLater ? 4050 : 4500;
    const double largeEur = isLater ? 1286 : 1439;
    std::vector<std::string> tables = scenario.namedTables("wind");
    tables.emplace_back("wind");
    double totalKw = 0;
    double totalEur = 0;
    for (const std::string& table : tables) {
        const double eachKw = scenario.number(table + ".rated_kw");
        const double kw = eachKw * scenario.number(table + ".turbines");
        totalKw += kw;
        totalEur += kw * smallEur * std::pow(largeEur / smallEur, internal::megawattShare(eachKw));
    }
    return std::round(totalKw > 0 ? totalEur / totalKw : smallEur) * scenario.number("economics.currency_per_eur");
}

std::vector<Parameter> mainTurbineRows() {
    // clang-format off
    return {
{.key = "wind.turbines", .label = "Turbines", .kind = Kind::Integer, .preset = 1.0, .range = {0, 1000},
 .sliderMax = 10, .help = "How many like turbines there are."},
{.key = "wind.rated_kw", .label = "Power of each", .unit = "kW", .preset = 130.0, .range = {0, 5e4},
 .sliderMax = 1000, .help = "The power curve is scaled so that this is its maximum."},
{.key = "wind.hub_height_m", .label = "Hub height", .unit = "m", .preset = 22.0, .range = {1, 300}, .sliderMax = 120,
 .help = "The wind blows harder higher up.",
 .replacedBy = "series.wind"},
{.key = "wind.measurement_height_m", .label = "Wind measured at", .unit = "m",
 .rule = {"from the weather file, else 10"}, .range = {1, 300},
 .advanced = true, .help = "The height that the weather's wind speed belongs to.",
 .replacedBy = "series.wind"},
{.key = "wind.shear_exponent", .label = "Shear exponent", .preset = 0.12, .range = {0, 1}, .advanced = true,
 .help = "Wind speed grows with height to this power: about 0.1 over water and 0.3 over towns.",
 .replacedBy = "series.wind"},
{.key = "wind.loss_fraction", .label = "Losses", .preset = 0.0, .range = {0, 1},
 .help = "The share of the output lost to wakes, downtime and cables; 10 to 15 % is usual.",
 .replacedBy = "series.wind"},
{.key = "wind.curve", .label = "Built-in curve", .kind = Kind::Choice, .preset = std::string("by-size"),
 .choices = {{"by-size", "By size"}, {"small", "100 kW class"}, {"large", "Megawatt class"}}, .advanced = true,
 .help = "By size, it passes from the one class to the other between 150 kW and 2.5 MW. A power curve file replaces it.",
 .replacedBy = "series.wind"},
{.key = "series.power_curve", .label = "Power curve file", .kind = Kind::File, .rule = {"built in"}, .page = "wind",
 .help = "Wind speeds in m/s and the turbine's power at each."},
{.key = "series.wind", .label = "Wind output file", .kind = Kind::File, .rule = {"from the weather"}, .page = "wind",
 .help = "Wind output in kW, scaled to the turbines' total if its capacity_kw is given."},
{.key = "wind.*.turbines", .label = "Turbines", .kind = Kind::Integer, .preset = 1.0,
 .rule = {"1 if its rated_kw is set, else 0"}, .range = {0, 1000}, .sliderMax = 10,
 .help = "How many further turbines there are.", .zeroWithout = "wind.*.rated_kw"},
{.key = "wind.*.power_curve", .label = "Power curve file", .kind = Kind::File, .rule = {"that of the main turbines"},
 .advanced = true, .help = "As series.power_curve, for these turbines."},
{.key = "wind.*.series", .label = "Wind output file", .kind = Kind::File, .rule = {"from the weather"},
 .advanced = true, .help = "As series.wind, for these turbines."},
    };
    // clang-format on
}

}  // namespace

std::vector<Parameter> WindDevice::parameters() const {
    std::vector<Parameter> rows = mainTurbineRows();
    std::ranges::move(namedRows(rows, {"rated_kw", "hub_height_m", "shear_exponent", "loss_fraction", "curve"}),
                      std::back_inserter(rows));
    return rows;
}

std::vector<CostRow> WindDevice::costs() const {
    return {{.id = "wind",
             .label = "Wind",
             .unit = "kW",
             .upkeepPercent = 1.56,
             .lifeYears = 20,
             .source = "our estimate, from DEA, NREL and PyPSA figures",
             .priceRule = {"by each turbine's size: 4,500 up to 150 kW and 1,439 from 2.5 MW; in 2050, 4,050 and 1,286",
                           priceBySize}}};
}

std::vector<std::string> WindDevice::sizeKeys(const std::string& table) const {
    return {table + ".turbines", table + ".rated_kw"};
}

std::vector<Size> WindDevice::sizes(const Scenario& scenario) const {
    std::vector<Size> all;
    for (const std::string& table : tablesOf(scenario)) {
        for (const char* name : {".rated_kw", ".turbines"}) {
            all.push_back({.key = table + name,
                           .plannedAs = table + ".rated_kw",
                           .isMultiple = true,
                           .noun = "each turbine's power"});
        }
    }
    return all;
}

std::map<std::string, double> WindDevice::firstSizes(const std::string& table, double meanKw) const {
    return {{table + ".turbines", 1}, {table + ".rated_kw", 2 * meanKw}};
}

std::vector<std::string> WindDevice::uncertainKeys(const Scenario& scenario) const {
    std::vector<std::string> keys = Device::uncertainKeys(scenario);
    keys.emplace_back("site.wind_factor");
    return keys;
}

}  // namespace capp
