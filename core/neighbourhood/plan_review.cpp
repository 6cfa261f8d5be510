#include "core/neighbourhood/plan_review.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/grid/grid_model.h"
#include "core/neighbourhood/binding.h"
#include "core/results/figures.h"
#include "core/results/plots.h"
#include "core/simulation/closed_loop.h"

namespace capp {
namespace {

std::vector<std::string> limitsOf(const Moment& moment, const Forecast& forecast, const Plan& plan,
                                  double hydrogenEurPerKg) {
    const Neighbourhood& site = moment.site;
    const StepRecord& step = moment.step;
    std::vector<std::string> limits;
    const auto say = [&](bool holds, std::string sentence) {
        if (holds) {
            limits.push_back(std::move(sentence));
        }
    };
    const PlannedStep& now = plan.steps.front();
    const FlowRange range = plannedFlowRange(site, forecast);
    const bool isShared = site.control.balancing != Balancing::Grid && site.control.strategy != Strategy::Rules;
    const std::string margin =
        forecast.margin(site) == 0 ? ""
        : isShared                 ? ", less any share of the forecast error"
                   : fmt::format(", less {} kept for the forecast error", amount(forecast.margin(site), "kW"));

    say(now.untakenKw > tolerance::slight,
        fmt::format("No device has room for {} of the forecast error.", amount(now.untakenKw, "kW")));
    say(plan.status == PlanStatus::Fallback, "The solver found no plan, so rules took this step.");
    say(step.unservedKw > 0, fmt::format("{} went unserved.", amount(step.unservedKw, "kW")));
    say(step.gridUp * site.grid.importLimitKw > 0 && now.gridKw >= range.highKw - tolerance::slight,
        fmt::format("Import is at its limit of {}{}.", amount(forecast.mostImportKw(site), "kW"), margin));
    say(step.gridUp * site.grid.exportLimitKw > 0 && now.gridKw <= range.lowKw + tolerance::slight,
        fmt::format("Export is at its limit of {}{}.", amount(forecast.mostExportKw(site), "kW"), margin));
    say(now.carsGenerating > 0.5, fmt::format("{} of the {} at home generate {}.", grouped(now.carsGenerating),
                                              counted(step.carsParked, "car"), amount(now.fuelCellKw, "kW")));
    for (const std::vector<std::string>& clauses : {limitsOnSupply(moment), limitsOnUse(moment)}) {
        for (const std::string& clause : clauses) {
            const std::string sentence = capitalised(clause);
            say(std::ranges::none_of(limits,
                                     [&](const std::string& said) {
                                         return said.starts_with(sentence.substr(0, sentence.find(" but ")));
                                     }),
                sentence + ".");
        }
    }
    say(step.deliveredKg > tolerance::slight,
        fmt::format("{} of hydrogen is delivered.", amount(step.deliveredKg, "kg")));
    say(step.curtailedKw > tolerance::slight,
        fmt::format("{} of wind and sun is curtailed.", amount(step.curtailedKw, "kW")));
    say(limits.empty(), "No limit binds: prices alone decide this step.");
    say(plan.leftEurPerKg.has_value(),
        fmt::format("The last of the hydrogen that this plan leaves in store counts as {} €/kg.",
                    grouped(plan.leftEurPerKg.value_or(0), 2)));
    say(site.electrolyzer.maxKw > 0 && !plan.leftEurPerKg,
        fmt::format("Stored hydrogen counts as {} €/kg, so making it pays up to {} €/kWh; import costs {} €/kWh.",
                    grouped(hydrogenEurPerKg, 2),
                    readable(hydrogenEurPerKg * site.electrolyzer.kgPerKwh - site.electrolyzer.costEurPerKwh),
                    readable(forecast.importPrice)));
    limits.push_back(fmt::format("Demand less wind and sun turned out {} {} than forecast.",
                                 amount(std::abs(step.forecastErrorKw), "kW"),
                                 step.forecastErrorKw < 0 ? "lower" : "higher"));
    return limits;
}

std::vector<Chart> chartsOf(const Neighbourhood& site, const Plan& plan, const Result& ahead) {
    const Excerpt horizon(ahead, {});
    const std::vector<Plan::Series> all = plan.allSeries();
    const auto trace = [&](std::string name, Hue hue, Stroke stroke, std::string_view column, double sign = 1) {
        std::vector<double> values;
        const auto series = std::ranges::find(all, column, &Plan::Series::name);
        for (size_t k = 0; series != all.end() && k < plan.steps.size(); ++k) {
            values.insert(values.end(), plan.steps[k].steps, sign * series->values[k]);
        }
        return horizon.trace(std::move(name), hue, stroke, std::move(values));
    };
    LinePlot power = horizon.timePlot("kW");
    power.traces = {trace("Forecast demand less wind and solar", Hue::Muted, Stroke::Filled, "residual_kw")};
    std::set<std::string_view> drawn{"grid_kw"};
    for (const Flow& flow : flowsOn(Bus::Electricity)) {
        if (drawn.insert(flow.column).second) {
            power.traces.push_back(trace(std::string(flow.label) + (flow.supplies ? "" : " (−)"), flow.hue,
                                         flow.role == Flow::Role::Storage ? Stroke::Steps : Stroke::Filled, flow.column,
                                         flow.supplies ? flow.sign : -flow.sign));
        }
    }
    power.traces.push_back(trace("Short", Hue::Alarm, Stroke::Filled, "short_kw"));
    power.traces.push_back(trace("Grid", Hue::Grid, Stroke::Steps, "grid_kw"));
    power.traces.front().faint = true;
    std::erase_if(power.traces, [](const Trace& each) { return !anyNonZero(each.y); });
    power.limits = {{"Import limit", site.grid.importLimitKw}};
    LinePlot level = horizon.timePlot("kg");
    level.traces = {trace("Tank", Hue::Hydrogen, Stroke::Level, "tank_kg")};
    level.limits = {{"Capacity", site.tank.maxKg}, {"Minimum", site.tank.minKg}};
    const std::string subtitle =
        ahead.scenario.name() + formatClock(ahead.axis.clockAt(0), " · planned on %-d %b %Y at %H:%M");
    std::vector<Chart> charts{{"plan-power", "Planned power", subtitle, power}};
    if (site.tank.maxKg > 0) {
        charts.push_back({"plan-tank", "Planned hydrogen level", subtitle, level});
    }
    return charts;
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
    const Forecast forecast = loop.situation().horizon.front();
    const StepRecord record = loop.advance();
    StepTable taken;
    taken.add(record, loop.readings());
    Result ahead{scenario, loop.inputs().axis, {}};
    ahead.axis.start = ahead.axis.at(step);
    ahead.axis.count = 0;
    std::ranges::for_each(loop.plan().steps, [&](const PlannedStep& each) { ahead.axis.count += each.steps; });
    std::vector<std::string> limits =
        limitsOf({loop.site(), record, &taken, 0}, forecast, loop.plan(), hydrogenEurPerKg);
    std::ranges::for_each(limits, [&](std::string& sentence) { sentence = inCurrency(sentence, scenario); });
    return {formatClock(ahead.axis.clockAt(0), "The plan of %A %-d %B %Y, %H:%M"), limits,
            chartsOf(loop.site(), loop.plan(), ahead)};
}

}  // namespace capp
