#include <algorithm>
#include <array>

#include "core/common/datasets.h"
#include "core/devices/grid/grid.h"

namespace capp {
namespace {

std::vector<double> nightExportFee() {
    std::vector<double> prices(24, 0.0);
    std::fill_n(prices.begin(), 7, -0.2);
    prices[23] = -0.2;
    return prices;
}

/// A Dutch amount, which no site in another currency is given.
double dutchEur(const Scenario& scenario, double eur) {
    return scenario.text("economics.currency") == "EUR" ? eur : 0;
}

Value networkCharge(const Scenario& scenario) {
    const bool hasOwnTariff = std::ranges::any_of(parameters(), [&](const Parameter& spec) {
        return spec.key.starts_with("tariff.") && scenario.isSet(spec.key);
    });
    return hasOwnTariff || scenario.isSet("series.tariff") ? 0 : dutchEur(scenario, 0.025);
}

Value connectionCharge(const Scenario& scenario) {
    const auto isSet = [&](const char* key) { return scenario.isSet(key); };
    return std::ranges::any_of(std::array{"tariff.peak_eur_per_kw_month", "tariff.peak_by_time",
                                          "tariff.peak_tier_eur_per_kw", "series.tariff"},
                               isSet)
               ? 0
               : dutchEur(scenario, 74);
}

}  // namespace

std::vector<Parameter> GridDevice::parameters() const {
    // clang-format off
    std::vector<Parameter> all{
{.key = "grid.connected", .label = "Connected", .kind = Kind::Flag, .preset = true,
 .help = "Whether the neighbourhood has a grid connection. Without one it runs islanded."},
{.key = "grid.import_limit_kw", .label = "Import limit", .unit = "kW", .preset = 80.0, .range = anyPower,
 .sliderMax = 400, .help = "The most power that the connection can bring in."},
{.key = "grid.export_limit_kw", .label = "Export limit", .unit = "kW", .preset = 80.0, .range = anyPower,
 .sliderMax = 400, .help = "The most power that the connection can take away."},
{.key = "grid.import_price", .label = "Import price", .unit = "€/kWh", .kind = Kind::Tariff,
 .preset = figureList("prices.april_2016_eur_per_kwh"), .rule = {"the mean Dutch day-ahead day of April 2016"},
 .range = anyPrice, .help = "What imported electricity costs, by clock hour.",
 .replacedBy = "series.import_price"},
{.key = "grid.export_price", .label = "Export price", .unit = "€/kWh", .kind = Kind::Tariff,
 .preset = nightExportFee(), .rule = {"−0.2 from 23 to 7 h, else 0"}, .range = anyPrice,
 .help = "What exported electricity earns, by clock hour. A fee is negative.",
 .replacedBy = "series.export_price"},
{.key = "grid.outages", .label = "Outages", .kind = Kind::Outages, .rule = {"none"}, .range = {0, 87840},
 .help = "Periods in which the grid is down. Plans see a foreseen one coming; another they meet as it starts."},
{.key = "grid.critical_fraction", .label = "Critical share of the demand", .preset = 1.0, .range = {0.01, 1},
 .help = "What must be served in an outage. The rest is switched off then, and is not counted as demand."},
{.key = "grid.unserved_eur_per_kwh", .label = "Unserved load penalty", .unit = "€/kWh", .preset = 10.0,
 .range = {1, 1e4}, .advanced = true, .help = "How hard the controller tries to serve all load.",
 .steers = true},
{.key = "grid.curtailment_eur_per_kwh", .label = "Curtailment penalty", .unit = "€/kWh", .preset = 0.0,
 .range = anyCharge, .advanced = true,
 .help = "Not paid. Above 0, plans spend real money to use all wind and sun; the paper's is like 1.",
 .steers = true},
{.key = "grid.price_factor", .label = "Price factor", .preset = 1.0, .range = {0, 10}, .advanced = true,
 .help = "Scales the import and export prices, those from files too, for a dearer or a cheaper year."},
{.key = "grid.existing_kw", .label = "Connection today", .unit = "kW", .preset = 0.0, .range = anyPower,
 .advanced = true, .help = "An import limit above this needs reinforcement, in the design and in the baseline alike. "
 "The baseline stays within it if it can."},
{.key = "grid.existing_export_kw", .label = "Export capacity today", .unit = "kW", .rule = {"existing_kw"},
 .range = anyPower, .advanced = true, .help = "An export limit above this needs reinforcement too.",
 .follows = "grid.existing_kw"},
{.key = "grid.import_price_by_time", .label = "Import price by time", .unit = "€/kWh", .kind = Kind::Timetable,
 .rule = {"none"}, .range = anyPrice, .page = "tariff",
 .help = "Other import prices in some months, weekdays and hours.",
 .replacedBy = "series.import_price"},
{.key = "grid.export_price_by_time", .label = "Export price by time", .unit = "€/kWh", .kind = Kind::Timetable,
 .rule = {"none"}, .range = anyPrice, .page = "tariff",
 .help = "Other export prices in some months, weekdays and hours.",
 .replacedBy = "series.export_price"},
{.key = "grid.import_limit_by_time", .label = "Import limit by time", .unit = "kW", .kind = Kind::Timetable,
 .rule = {"none"}, .range = anyPower, .page = "tariff",
 .help = "Lower import limits in some months, weekdays and hours, as a time-bound connection has."},
{.key = "grid.export_limit_by_time", .label = "Export limit by time", .unit = "kW", .kind = Kind::Timetable,
 .rule = {"none"}, .range = anyPower, .page = "tariff",
 .help = "Lower export limits in some months, weekdays and hours."},
{.key = "series.import_price", .label = "Import price file", .kind = Kind::File, .rule = {"the tariff"},
 .page = "grid", .help = "Import prices through the run, in place of the daily tariff."},
{.key = "series.export_price", .label = "Export price file", .kind = Kind::File, .rule = {"the tariff"},
 .page = "grid", .help = "Export prices through the run, in place of the daily tariff."},
{.key = "economics.connection_eur_per_kw", .label = "Connection, a year", .unit = "€/kW",
 .rule = {"74, or 0 once a peak charge or another currency is set", connectionCharge},
 .range = {0, 1e5}, .page = "tariff", .source = "our estimate, from a Dutch tariff of 2025",
 .help = "The yearly charge on the import limit."},
{.key = "economics.export_connection_eur_per_kw", .label = "Export capacity, a year", .unit = "€/kW", .preset = 0.0,
 .range = {0, 1e5}, .page = "tariff", .help = "The yearly charge on the export limit."},
{.key = "economics.network_eur_per_kwh", .label = "Network charge unseen by plans", .unit = "€/kWh",
 .rule = {"0.025, or 0 once any key of the tariff or another currency is set", networkCharge}, .range = {0, 100}, .page = "tariff",
 .source = "our estimate, from a Dutch tariff of 2025",
 .help = "Paid on each kWh imported. Plans do not see it, as they do tariff.charges_eur_per_kwh."},
    };
    // clang-format on
    const std::vector<Parameter> terms = internal::tariffParameters();
    all.insert(std::ranges::find(all, "grid.import_price_by_time", &Parameter::key), terms.begin(), terms.end());
    return all;
}

std::vector<CostRow> GridDevice::costs() const {
    return {{"reinforcement", "Grid reinforcement", "kW", 0, 0, 0, 40, "not priced unless you set it"}};
}

std::vector<Size> GridDevice::sizes(const Scenario& /*scenario*/) const {
    return {{.key = "grid.import_limit_kw",
             .plannedAs = "grid.import_limit_kw",
             .leavesOut = false,
             .noun = "the import limit"},
            {.key = "grid.export_limit_kw", .plannedAs = "grid.export_limit_kw", .leavesOut = false}};
}

bool GridDevice::exists(const Scenario& scenario) const {
    return scenario.flag("grid.connected");
}

// A connection that takes whatever is asked of it, except in the same outages. It is cut to size afterwards.
void GridDevice::toBaseline(Scenario& scenario) const {
    for (const char* key : {"grid.connected", "grid.import_limit_by_time"}) {
        scenario.set(key, {});
    }
    scenario.set("grid.import_limit_kw", anyPower.high);
}

std::string GridDevice::whyNoEffect(const Scenario& scenario, const Parameter& spec) const {
    const bool isAlwaysUsed = spec.key == "grid.connected" || spec.key == "grid.unserved_eur_per_kwh" ||
                              spec.key == "grid.curtailment_eur_per_kwh";
    if (exists(scenario) && internal::needsTwoMeters(spec) && !internal::hasTwoMeters(scenario)) {
        return "the site has one meter";
    }
    return exists(scenario) || isAlwaysUsed ? "" : "the site has no connection";
}

std::vector<std::string> GridDevice::uncertainKeys(const Scenario& /*scenario*/) const {
    return {"grid.price_factor", "tariff.charges_eur_per_kwh", "tariff.peak_eur_per_kw_month",
            "economics.connection_eur_per_kw"};
}

void GridDevice::read(const Scenario& scenario, Neighbourhood& site) const {
    const bool connected = exists(scenario);
    site.grid = {.connected = connected,
                 .importLimitKw = connected ? scenario.number("grid.import_limit_kw") : 0,
                 .exportLimitKw = connected ? scenario.number("grid.export_limit_kw") : 0,
                 .unservedEurPerKwh = scenario.number("grid.unserved_eur_per_kwh"),
                 .curtailmentEurPerKwh = scenario.number("grid.curtailment_eur_per_kwh")};
    site.more.of<PeakCharge>().eurPerKwMonth = connected ? scenario.number("tariff.peak_eur_per_kw_month") : 0;
}

}  // namespace capp
