#include "core/neighbourhood/plan_review.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/grid/grid_model.h"
#include "core/dispatch/closed_loop.h"
#include "core/neighbourhood/binding.h"
#include "core/results/figures.h"
#include "core/results/plots.h"

namespace capp {
namespace {

std::vector<std::string> limitsOf(const Neighbourhood& site, const Plan& plan, const StepRecord& step,
                                  double hydrogenEurPerKg) {
    std::vector<std::string> limits;
    const auto say = [&](bool holds, std::string sentence) {
        if (holds) {
            limits.push_back(std::move(sentence));
        }
    };
    const PlannedStep& now = plan.steps.front();
    const FlowRange range = plannedFlowRange(site, true);
    const bool isShared = site.control.balancing != Balancing::Grid && site.control.strategy != Strategy::Rules;
    const std::string margin =
        site.control.marginKw == 0 ? ""
        : isShared                 ? ", less any share of the forecast error"
                   : fmt::format(", less {} kept for the forecast error", amount(site.control.marginKw, "kW"));
    say(site.grid.connected && step.gridUp == 0, "The grid is down.");
    say(now.untakenKw > 1e-3,
        fmt::format("No device has room for {} of the forecast error.", amount(now.untakenKw, "kW")));
    say(plan.status == PlanStatus::Fallback, "The solver found no plan, so rules took this step.");
    say(step.unservedKw > 0,
        fmt::format("{} went unserved: {}.", amount(step.unservedKw, "kW"), causeOfShortfall(site, step)));
    say(step.gridUp * site.grid.importLimitKw > 0 && now.gridKw >= range.highKw - 1e-3,
        fmt::format("Import is at its limit of {}{}.", amount(site.grid.importLimitKw, "kW"), margin));
    say(step.gridUp * site.grid.exportLimitKw > 0 && now.gridKw <= range.lowKw + 1e-3,
        fmt::format("Export is at its limit of {}{}.", amount(site.grid.exportLimitKw, "kW"), margin));
    say(now.carsGenerating > 0.5, fmt::format("{} of the {} at home generate {}.", grouped(now.carsGenerating),
                                              counted(step.carsParked, "car"), amount(now.fuelCellKw, "kW")));
    say(site.electrolyzer.maxKw > 0 && now.electrolyzerKw >= site.electrolyzer.maxKw - 1e-3,
        "The electrolyzer is at full power.");
    say(isTankFull(site, step) && !isTankEmpty(site, step), "The tank is full.");
    say(isTankEmpty(site, step) && !isTankFull(site, step),
        step.deliveredKg > 0
            ? fmt::format("The tank is at its minimum, so {} is delivered.", amount(step.deliveredKg, "kg"))
            : "The tank is at its minimum.");
    say(site.battery.exists() && step.batteryKwh < 1e-3, "The battery is empty.");
    say(site.battery.exists() && step.batteryKwh > site.battery.capacityKwh - 1e-3, "The battery is full.");
    say(now.curtailedKw > 1e-3, fmt::format("{} of wind and sun is curtailed.", amount(now.curtailedKw, "kW")));
    say(limits.empty(), "No limit binds: prices alone decide this step.");
    limits.push_back(
        fmt::format("Stored hydrogen counts as {} €/kg, so making it pays up to {} €/kWh; import costs {} €/kWh.",
                    grouped(hydrogenEurPerKg, 2),
                    readable(hydrogenEurPerKg * site.electrolyzer.kgPerKwh - site.electrolyzer.costEurPerKwh),
                    readable(step.importPrice)));
    limits.push_back(fmt::format("Demand less wind and sun turned out {} {} than forecast.",
                                 amount(std::abs(step.forecastErrorKw), "kW"),
                                 step.forecastErrorKw < 0 ? "lower" : "higher"));
    return limits;
}

std::vector<Chart> chartsOf(const Neighbourhood& site, const Plan& plan, const Result& ahead) {
    const Excerpt horizon(ahead, {});
    const auto trace = [&](const char* name, Hue hue, Stroke stroke, double PlannedStep::*field, double sign = 1) {
        std::vector<double> values;
        std::ranges::transform(plan.steps, std::back_inserter(values), field);
        return horizon.trace(name, hue, stroke, scaled(values, sign));
    };
    LinePlot power = horizon.timePlot("kW");
    power.traces = {trace("Forecast demand less wind and solar", Hue::Muted, Stroke::Filled, &PlannedStep::residualKw),
                    trace("Fuel cells", Hue::FuelCell, Stroke::Filled, &PlannedStep::fuelCellKw),
                    trace("Electrolyzer (−)", Hue::Electrolyzer, Stroke::Filled, &PlannedStep::electrolyzerKw, -1),
                    trace("Battery", Hue::Battery, Stroke::Steps, &PlannedStep::batteryKw),
                    trace("Short", Hue::Alarm, Stroke::Filled, &PlannedStep::shortKw),
                    trace("Grid", Hue::Grid, Stroke::Steps, &PlannedStep::gridKw)};
    power.traces.front().faint = true;
    std::erase_if(power.traces, [](const Trace& each) { return !anyNonZero(each.y); });
    power.limits = {{"Import limit", site.grid.importLimitKw}};
    LinePlot level = horizon.timePlot("kg");
    level.traces = {trace("Tank", Hue::Hydrogen, Stroke::Level, &PlannedStep::tankKg)};
    level.limits = {{"Capacity", site.tank.maxKg}, {"Minimum", site.tank.minKg}};
    const std::string subtitle =
        ahead.scenario.name() + formatClock(ahead.axis.clockAt(0), " · planned on %-d %b %Y at %H:%M");
    return {{"plan-power", "Planned power", subtitle, power}, {"plan-tank", "Planned hydrogen level", subtitle, level}};
}

}  // namespace

PlanReview reviewPlan(const Scenario& scenario, size_t step, const StopFlag* stop,
                      const std::function<void(double)>& progress) {
    ClosedLoop loop(scenario, stop);
    for (size_t k = 0; k < step; ++k) {
        loop.advance();
        if (progress) {
            progress(static_cast<double>(k + 1) / static_cast<double>(step));
        }
    }
    const double hydrogenEurPerKg = loop.situation().hydrogenEurPerKg;
    const StepRecord record = loop.advance();
    Result ahead{scenario, loop.inputs().axis, {}};
    ahead.axis.start = ahead.axis.at(step);
    ahead.axis.count = loop.plan().steps.size();
    return {formatClock(ahead.axis.clockAt(0), "The plan of %A %-d %B %Y, %H:%M"),
            limitsOf(loop.site(), loop.plan(), record, hydrogenEurPerKg), chartsOf(loop.site(), loop.plan(), ahead)};
}

}  // namespace capp
