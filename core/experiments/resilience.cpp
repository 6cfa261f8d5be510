#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/random.h"
#include "core/common/text.h"
#include "core/devices/heating/heating.h"
#include "core/experiments/kinds.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

constexpr std::array outageHours{2.0, 6.0, 12.0, 24.0, 48.0, 96.0};
constexpr std::array seasonNames{"winter", "spring", "summer", "autumn"};
constexpr int usualRuns = 4;
constexpr const char* noTrucks = "hydrogen.delivery_in_outage=false";
/// One outage falls at random in the first week of each such span, which leaves days to recover before the next.
constexpr double spanDays = 14;

/// A year holds many outages of one length, so a few runs give many samples.
std::vector<Job> resilienceJobs(const Experiment& experiment) {
    const Scenario& base = experiment.base;
    if (!base.uses("grid.outages") || !base.flag("grid.connected") || base.number("time.days") < spanDays) {
        throw InputError("resilience needs a neighbourhood that is connected, and a run of 14 days or more");
    }
    std::vector<Job> jobs;
    for (const double hours : outageHours) {
        for (int run = 0; run < (experiment.runs > 0 ? experiment.runs : usualRuns); ++run) {
            Random random(base.count("time.seed"), Stream::Outages, run);
            std::vector<Outage> outages;
            for (int span = 0; (span + 1) * spanDays <= base.number("time.days"); ++span) {
                outages.push_back({std::get<ClockTime>(base.value("time.start")) +
                                       fromHours(std::floor(24 * spanDays * (span + random.uniform() / 2))),
                                   hours});
            }
            jobs.push_back({"outages", {"grid.outages=" + toToml(outages)}});
            if (!base.isSet("hydrogen.delivery_in_outage")) {
                jobs.back().settings.emplace_back(noTrucks);
            }
        }
    }
    return jobs;
}

Outcome resilienceOutcome(const Experiment& experiment, const Figure& /*figure*/) {
    BarPlot bars{.unit = "%", .categoryLabel = "Length of the outage", .sideBySide = true};
    Outcome outcome{.results = {{"hours", "season", "outages", "ridden_through", "chance_percent"}}};
    std::ranges::transform(outageHours, std::back_inserter(bars.categories),
                           [](double hours) { return amount(hours, "h"); });
    DataTable table{{"Season", "Length (h)", "Outages", "Ridden through", "Chance (%)"}};
    std::string worst;
    double worstPercent = 100;
    for (const auto& [season, hue] : {std::pair(seasonNames[0], Hue::Grid),
                                      {seasonNames[1], Hue::Wind},
                                      {seasonNames[2], Hue::Pv},
                                      {seasonNames[3], Hue::FuelCell}}) {
        BarSeries& series = bars.series.emplace_back(BarSeries{season, hue});
        for (const double hours : outageHours) {
            const auto total = [&, name = season](const char* what) {
                return std::accumulate(
                    experiment.trials.begin(), experiment.trials.end(), 0.0, [&](double sofar, const Trial& trial) {
                        return sofar + (trial["hours"] == hours ? trial[fmt::format("{}_{}", what, name)] : 0);
                    });
            };
            const double percent = series.values.emplace_back(100 * total("ridden") / total("outages"));
            if (std::isnan(percent)) {  // the run has no such season
                continue;
            }
            table.rows.push_back({{season},
                                  numberCell(hours),
                                  numberCell(total("outages")),
                                  numberCell(total("ridden")),
                                  numberCell(percent)});
            outcome.results.rows.push_back(table.rows.back());
            std::swap(outcome.results.rows.back()[0], outcome.results.rows.back()[1]);
            worst = percent < worstPercent ? fmt::format("{} in {}", amount(hours, "h"), season) : worst;
            worstPercent = std::fmin(worstPercent, percent);
        }
    }
    if (table.rows.empty()) {
        return outcome;
    }
    std::erase_if(bars.series, [](const BarSeries& series) { return std::isnan(series.values.front()); });
    outcome.conclusions = {
        worst.empty()
            ? "Every outage that was tried is ridden through with all load served."
            : fmt::format("The chance of riding through with all load served is lowest, {:.0f} %, for an outage of {}.",
                          worstPercent, worst)};
    const Scenario& base = experiment.base;
    if (internal::isHeated(base)) {
        outcome.conclusions.emplace_back("An outage in which homes lose heat counts as not ridden through.");
    }
    if (base.flag("hydrogen.delivery") && base.number("fleet.cars") + base.number("stationary_fuel_cell.max_kw") > 0) {
        const bool hasTrucks = base.flag("hydrogen.delivery_in_outage") &&
                               std::ranges::count(experiment.trials.front().job.settings, noTrucks) == 0;
        outcome.conclusions.emplace_back(
            hasTrucks ? "It counts on trucks that deliver hydrogen during an outage."
                      : "No hydrogen is delivered during an outage; hydrogen.delivery_in_outage allows that.");
    }
    outcome.charts = {{"chance", "Chance of riding through an outage", "not foreseen", bars},
                      {"table", "Outages tried", "", table}};
    return outcome;
}

}  // namespace

std::map<std::string, double> outagesRiddenThrough(const Scenario& scenario, const StopFlag* stop) {
    constexpr double negligibleKwh = 0.1;
    const Result result = simulate(scenario, {}, stop);
    const bool isSouth = InputBuilder(scenario).position().latitude < 0;
    std::map<std::string, double> counts;
    for (const char* season : seasonNames) {
        counts[fmt::format("outages_{}", season)] = counts[fmt::format("ridden_{}", season)] = 0;
    }
    const Value listed = scenario.value("grid.outages");
    for (const Outage& outage : std::get<std::vector<Outage>>(listed)) {
        const Instant start = result.axis.zone.instantOf(outage.start);
        const char* season = seasonNames[((monthOf(outage.start) + 1) / 3 + (isSouth ? 2 : 0)) % 4];
        const StepRange down = result.stepsIn({start, start + fromHours(outage.hours)});
        const double shedKwh = result.axis.stepHours() *
                               (result.steps.total("unserved_kw", down) + result.steps.total("heating_cut_kw", down));
        counts["hours"] = outage.hours;
        counts[fmt::format("outages_{}", season)] += 1;
        counts[fmt::format("ridden_{}", season)] += shedKwh < negligibleKwh ? 1 : 0;
    }
    return counts;
}

ExperimentKind resilienceKind() {
    return {"resilience",
            "Resilience",
            "Find the chance of riding through an outage, by its length and season",
            "",
            "Runs for each length; 4 by default",
            resilienceJobs,
            nullptr,
            resilienceOutcome,
            {"chance", "table"}};
}

}  // namespace capp
