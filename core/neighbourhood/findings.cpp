#include "core/neighbourhood/findings.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/neighbourhood/binding.h"
#include "core/neighbourhood/caveats.h"
#include "core/neighbourhood/economics.h"
#include "core/neighbourhood/heat_findings.h"
#include "core/neighbourhood/verdict.h"

namespace capp {
namespace {

using Tone = Finding::Tone;

/// Less than this in a whole run is a solver's rounding.
constexpr double leastKwhToTell = 0.05;

/// " Of that, 84 % falls while A, and 61 % while B.", for the clauses that hold for a good part of a column's total.
std::string circumstances(const Run& run, double StepRecord::*field,
                          std::vector<std::string> (*limitsAt)(const Moment&)) {
    constexpr size_t mostTold = 3;
    constexpr double leastPercent = 25;
    std::map<std::string, double> amounts;
    const double total = sum(run.each([&](const Moment& at) {
        for (const std::string& clause : at.step.*field > 0 ? limitsAt(at) : std::vector<std::string>()) {
            amounts[clause] += at.step.*field;
        }
        return at.step.*field;
    }));
    std::vector<std::pair<std::string, double>> ranked(amounts.begin(), amounts.end());
    std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.second > b.second; });
    std::vector<std::string> parts;
    for (const auto& [clause, part] : ranked) {
        if (const double percent = 100 * part / total; percent >= leastPercent && parts.size() < mostTold) {
            parts.push_back(fmt::format("{:.0f} % {}while {}", std::floor(percent + tolerance::nothing),
                                        parts.empty() ? "falls " : "", clause));
        }
    }
    return parts.empty() ? "" : " Of that, " + joined(parts, "; ") + ".";
}

void unservedAndCurtailed(const Run& run, std::vector<Finding>& found) {
    if (const double kwh = run.kwh("unserved_kw"); kwh >= leastKwhToTell) {
        const std::vector<double> kw = run.values("unserved_kw");
        found.push_back(run.finding(Tone::Problem,
                                    fmt::format("{} of demand goes unserved, in {} and up to {}.{}", amount(kwh, "kWh"),
                                                counted(run.hoursOf(kw), "hour"), amount(run.most("unserved_kw"), "kW"),
                                                circumstances(run, &StepRecord::unservedKw, limitsOnSupply)),
                                    kw, 3));
    }
    for (const internal::FurtherBus& each : run.site().furtherBuses) {
        if (const double kwh = run.kwh(each.unservedColumn); kwh >= leastKwhToTell) {
            found.push_back(run.finding(
                Tone::Problem,
                fmt::format("{} of {} goes unserved.", amount(kwh, "kWh"), lowered(internal::carrierOf(each.bus).name)),
                run.values(each.unservedColumn), 3));
        }
    }
    if (const double percent = 100 * ratioOf(run.kwh("curtailed_kw"), run.kwh("pv_kw") + run.kwh("wind_kw"));
        percent >= 1) {
        found.push_back(run.finding(
            percent >= 10 ? Tone::Warning : Tone::Note,
            fmt::format("{} of wind and sun, {:.0f} %, is curtailed.{}", amount(run.kwh("curtailed_kw"), "kWh"),
                        percent, circumstances(run, &StepRecord::curtailedKw, limitsOnUse)),
            run.values("curtailed_kw")));
    }
}

void solverNotes(const Run& run, std::vector<Finding>& found) {
    if (const double steps = run.total("fallback"); steps > 0) {
        found.push_back(run.finding(
            Tone::Warning,
            fmt::format("In {} the solver found no plan, and rules took the step instead.", counted(steps, "step")),
            run.values("fallback"), 3));
    }
    if (const double steps = run.total("at_limit"); steps > 0) {
        found.push_back(run.finding(
            Tone::Note,
            fmt::format("In {} the search hit its limit, so the plan was safe but perhaps not the cheapest.",
                        counted(steps, "step")),
            run.values("at_limit"), 3));
    }
}

std::string whatLimitsProduction(const Run& run) {
    if (run.site().electrolyzer.maxKw == 0) {
        return "There is no electrolyzer.";
    }
    std::map<double, double> percent;
    for (const double limit : run.each([](const Moment& at) { return static_cast<double>(limitOnProduction(at)); })) {
        percent[limit] += 100 / static_cast<double>(run.size());
    }
    const auto [limit, share] = *std::ranges::max_element(percent, {}, [](const auto& entry) { return entry.second; });
    switch (static_cast<ProductionLimit>(limit)) {
    case ProductionLimit::Connection:
        return fmt::format("The connection, not the electrolyzer, limits production {:.0f} % of the time.", share);
    case ProductionLimit::Supply:
        return fmt::format("There is no power to spare for the electrolyzer {:.0f} % of the time.", share);
    case ProductionLimit::Electrolyzer:
        return fmt::format("The electrolyzer limits production: it runs at full power {:.0f} % of the time.", share);
    case ProductionLimit::Tank:
        return fmt::format("A full tank limits production {:.0f} % of the time.", share);
    case ProductionLimit::Price:
        break;
    }
    return fmt::format("Control chooses to make less than it could {:.0f} % of the time.", share);
}

void hydrogenShortage(const Run& run, std::vector<Finding>& found) {
    const std::vector<double> bought = run.each([](const Moment& at) { return at.step.deliveredKg + at.step.roadKg; });
    double usedKg = 0;
    for (const Flow& flow : flowsOn(Bus::Hydrogen)) {
        usedKg += flow.supplies ? 0 : flow.total(run.result().steps, run.stepHours());
    }
    if (sum(bought) < std::max(0.01 * usedKg, 0.05)) {
        return;
    }
    if (run.total("delivered_kg") == 0 && run.site().hydrogen.delivery) {
        found.push_back(run.finding(
            Tone::Note, fmt::format("Drivers buy {} of hydrogen on the road.", amount(sum(bought), "kg")), bought));
        return;
    }
    const double madeKg = run.total("made_kg");
    found.push_back(run.finding(Tone::Warning,
                                fmt::format("{}: {} is used and {} made. So {} is bought, for {}. {}",
                                            usedKg > madeKg ? "The site uses more hydrogen than it makes"
                                                            : "Hydrogen is not made when it is needed",
                                            amount(usedKg, "kg"), amount(madeKg, "kg"), amount(sum(bought), "kg"),
                                            amount(run.total("hydrogen_eur"), "€"), whatLimitsProduction(run)),
                                bought, 14));
}

/// A bound that is the same for any site may be far too wide or too narrow for this one.
void errorScale(const Run& run, std::vector<Finding>& found) {
    const Scenario& scenario = run.scenario();
    const double boundKw = scenario.number("control.forecast_error_kw");
    if (boundKw == 0 || scenario.isSet("series.forecast_error") || scenario.text("control.forecast") != "bounded") {
        return;
    }
    const double meanKw =
        mean(run.each([](const Moment& at) { return at.step.loadKw + at.step.pvKw + at.step.windKw; }));
    if (boundKw > 0.5 * meanKw || boundKw < 0.03 * meanKw) {
        found.push_back(
            {Tone::Warning,
             fmt::format(
                 "The forecast error of up to {} is {} for a site whose demand, wind and sun come to {} on average. "
                 "Realistic forecasts follow the site's size: see control.forecast.",
                 amount(boundKw, "kW"), boundKw > 0.5 * meanKw ? "far too large" : "too small", amount(meanKw, "kW"))});
    }
}

}  // namespace

std::vector<Finding> neighbourhoodFindings(const Result& result) {
    const Run run(result);
    const Figures figures = neighbourhoodFigures(result);
    std::vector<Finding> found = internal::verdictOf(run, figures);
    unservedAndCurtailed(run, found);
    std::ranges::move(internal::heatFindingsOf(run), std::back_inserter(found));
    solverNotes(run, found);
    hydrogenShortage(run, found);
    errorScale(run, found);
    std::ranges::move(internal::caveatsOf(run, figures), std::back_inserter(found));

    for (const Device* device : internal::devicesByPlace(run.scenario())) {
        std::ranges::move(device->findings(run), std::back_inserter(found));
    }
    return found;
}

}  // namespace capp
