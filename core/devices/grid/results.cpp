#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/grid/grid.h"
#include "core/devices/grid/grid_model.h"
#include "core/results/plots.h"

namespace capp {
namespace {

double columnOr(const Moment& at, std::string_view column, double otherwise) {
    return at.steps != nullptr && at.steps->has(column) ? at[column] : otherwise;
}

bool isAtImportLimit(const Moment& at) {
    return at.step.gridKw >= importLimitKwAt(at) - tolerance::slight;
}

/// The room that the plan left for the error, beyond what that then took.
double unusedMarginKw(const Moment& at, double sign) {
    return std::max(at.marginKw() - sign * at.step.forecastErrorKw, 0.0) + tolerance::slight;
}

Plot gridPower(const Excerpt& run) {
    const Scenario& scenario = run.scenario();
    LinePlot plot = run.timePlot("kW");
    plot.traces = {run.trace("Import (+) and export (−)", Hue::Grid, Stroke::Steps, run.values("grid_kw")),
                   run.trace("Demand less wind and solar", Hue::Muted, Stroke::Filled, residualKwOf(run))};
    plot.traces.back().faint = true;
    if (auto unserved = run.values("unserved_kw"); anyNonZero(unserved)) {
        plot.traces.push_back(run.trace("Unserved", Hue::Alarm, Stroke::Filled, std::move(unserved)));
    }
    if (std::vector<double> down = run.values("grid_up");
        scenario.flag("grid.connected") && std::ranges::count(down, 0.0) > 0) {
        std::ranges::for_each(down, [limitKw = scenario.number("grid.import_limit_kw")](double& value) {
            value = (1 - value) * limitKw;
        });
        plot.traces.push_back(run.trace("Outage", Hue::Pv, Stroke::Filled, std::move(down)));
        plot.traces.back().faint = true;
    }
    if (scenario.isSet("grid.import_limit_by_time") && run.result().steps.has("import_limit_kw")) {
        plot.traces.push_back(
            run.trace("Import limit at the time", Hue::Alarm, Stroke::Steps, run.values("import_limit_kw")));
        plot.traces.back().faint = true;
    }
    plot.limits = gridLimitsOf(scenario);
    return plot;
}

Plot gridMap(const Excerpt& run) {
    return dayByHour(run, "kW", run.values("grid_kw"));
}

}  // namespace

std::vector<double> residualKwOf(const Excerpt& run) {
    std::vector<double> values = run.values("load_kw");
    for (const char* source : {"pv_kw", "wind_kw"}) {
        std::ranges::transform(values, run.values(source), values.begin(), std::minus());
    }
    return values;
}

std::vector<Limit> gridLimitsOf(const Scenario& scenario) {
    if (!scenario.flag("grid.connected")) {
        return {};
    }
    return {{"Import limit", scenario.number("grid.import_limit_kw")},
            {"Export limit", -scenario.number("grid.export_limit_kw")}};
}

double importLimitKwAt(const Moment& moment) {
    return columnOr(moment, "import_limit_kw", moment.step.gridUp * moment.site.grid.importLimitKw);
}

std::vector<Flow> GridDevice::flows() const {
    return {{.label = "Import", .hue = Hue::Grid, .column = "grid_kw", .noun = "the grid"},
            {.label = "Export",
             .hue = Hue::Driving,
             .supplies = false,
             .column = "grid_kw",
             .sign = -1,
             .noun = "the grid"}};
}

std::vector<Purchase> GridDevice::purchases(const Scenario& scenario, const RunningHours& /*hours*/) const {
    // One cable carries both ways.
    const double moreKw =
        std::max(scenario.number("grid.import_limit_kw") - scenario.number("grid.existing_kw"),
                 scenario.number("grid.export_limit_kw") - scenario.number("grid.existing_export_kw"));
    const bool isPriced =
        scenario.number("cost.reinforcement_eur") + scenario.number("cost.reinforcement_fixed_eur") > 0;
    return {
        {.id = "reinforcement", .size = exists(scenario) && isPriced ? std::max(moreKw, 0.0) : 0, .bearsVat = false}};
}

std::vector<Finding> GridDevice::findings(const Run& run) const {
    const Grid& grid = run.site().grid;
    std::vector<Finding> found;
    const std::vector<double> down = run.each([](const Moment& at) { return 1 - at.step.gridUp; });
    if (grid.connected && anyNonZero(down)) {
        const auto whileDown = [&](double StepRecord::*field) {
            return sum(run.each([&](const Moment& at) { return (1 - at.step.gridUp) * at.step.*field; }));
        };
        const double lostKwh = run.stepHours() * whileDown(&StepRecord::unservedKw);
        const double coldKwh =
            run.stepHours() *
            sum(run.each([](const Moment& at) { return (1 - at.step.gridUp) * at["heat_unserved_kw"]; }));
        const double critical = run.scenario().number("grid.critical_fraction");
        const double deliveredKg = whileDown(&StepRecord::deliveredKg);
        found.push_back(run.finding(
            Finding::Tone::Note,
            fmt::format(
                "The grid is down for {}, and the neighbourhood {}{}.{}{}", durationWords(run.hoursOf(down)),
                lostKwh < 0.05 ? fmt::format("rides through with all {}load served", critical < 1 ? "critical " : "")
                               : "sheds " + amount(lostKwh, "kWh") + " meanwhile",
                coldKwh < 0.05
                    ? ""
                    : fmt::format("{} loses {} of heat", lostKwh < 0.05 ? ", but" : " and", amount(coldKwh, "kWh")),
                critical == 1
                    ? ""
                    : fmt::format(" A demand of {} that is not critical is switched off.",
                                  amount(run.stepHours() * whileDown(&StepRecord::loadKw) * (1 / critical - 1), "kWh")),
                deliveredKg < 0.05
                    ? ""
                    : fmt::format(" Trucks deliver {} of hydrogen in that time.", amount(deliveredKg, "kg"))),
            down, 3));
    }
    const bool meetsALimit =
        anyNonZero(run.each([](const Moment& at) { return at.step.gridUp > 0 && isAtImportLimit(at) ? 1 : 0; }));
    if (const double peakKw = std::max(run.most("grid_kw"), 0.0);
        !meetsALimit &&
        peakKw + 2 * run.site().control.marginKw + run.site().electrolyzer.minKw < 0.7 * grid.importLimitKw) {
        found.push_back(
            run.finding(Finding::Tone::Note,
                        fmt::format("The connection is larger than this run needs: import never passes {} of its {}.",
                                    amount(peakKw, "kW"), amount(grid.importLimitKw, "kW")),
                        run.values("grid_kw")));
    }
    return found;
}

std::string GridDevice::limitOnSupply(const Moment& moment) const {
    return !moment.site.grid.connected ? ""
           : moment.step.gridUp == 0   ? "the grid is down"
           : !isAtImportLimit(moment)  ? ""
           : importLimitKwAt(moment) < moment.site.grid.importLimitKw - tolerance::slight
               ? "import is at its lower limit for that time"
               : "import is at its limit";
}

std::string GridDevice::limitOnUse(const Moment& moment) const {
    const StepRecord& step = moment.step;
    const double limitKw = columnOr(moment, "export_limit_kw", moment.site.grid.exportLimitKw);
    if (!moment.site.grid.connected || step.gridUp == 0) {
        return limitOnSupply(moment);
    }
    if (columnOr(moment, "billed_export_price", step.exportPrice) < 0) {
        return "export would cost money";
    }
    return -step.gridKw >= limitKw - tolerance::slight ? "export is at its limit"
           : -step.gridKw >= limitKw - unusedMarginKw(moment, -1)
               ? "export is at its limit but for the room kept for forecast errors"
               : "";
}

std::vector<Suggestion> GridDevice::suggestions(const Scenario& scenario, const FigureValues& figures) const {
    if (!exists(scenario)) {
        return {};
    }
    const Size size = sizes(scenario).front();
    const double limitKw = scenario.number(size.key);
    const double neededKw = 1.05 * figures.at("peak_import_kw") + (scenario.text("control.forecast") == "bounded"
                                                                       ? scenario.number("control.forecast_error_kw")
                                                                       : 0.05 * figures.at("peak_import_kw"));
    const auto hidden = figures.find("hidden_peak_kw");
    const double withHiddenKw =
        hidden == figures.end() || hidden->second == 0 ? 0 : std::ceil(figures.at("peak_import_kw") + hidden->second);
    if (std::max(neededKw, withHiddenKw) < 0.9 * limitKw) {
        return {resized(scenario, size, std::max(neededKw, withHiddenKw))};
    }
    return {resized(scenario, size, 0.85 * limitKw), resized(scenario, size, 1.3 * limitKw)};
}

std::vector<View> GridDevice::views() const {
    const auto isConnected = [](const Scenario& s) { return gridDevice().exists(s); };
    return {{"grid", "Operation", "Grid power", gridPower, View::Width::Full, isConnected},
            {"grid-map", "Energy", "Grid power by day and hour", gridMap, View::Width::Half, isConnected},
            {"monthly-bill", "Who pays", "Electricity bill, before and after", internal::monthlyBillBars,
             View::Width::Full, isConnected, true},
            {"bill-table", "Who pays", "The bill by its parts", internal::monthlyBill, View::Width::Full, isConnected,
             true}};
}

std::vector<Diagram::Node> GridDevice::nodes(const Scenario& scenario, const Moment* moment) const {
    std::vector<Diagram::Node> all = Device::nodes(scenario, moment);
    if (moment != nullptr) {
        const double kw = moment->step.gridKw;
        all.front().reading = moment->step.gridUp == 0 ? "down"
                                                       : all.front().reading + (kw > 0.5    ? " in"
                                                                                : kw < -0.5 ? " out"
                                                                                            : "");
    }
    return all;
}

}  // namespace capp
