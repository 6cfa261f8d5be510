#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/common/tolerance.h"
#include "core/experiments/capacity.h"
#include "core/experiments/kinds.h"
#include "core/experiments/pattern_search.h"
#include "core/experiments/tables.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// The question that a sizing asks.
class Sizing {
public:
    explicit Sizing(const Experiment& experiment)
        : base_(&experiment.base), variations_(variationsOf(experiment)), costKey_(systemOf(experiment.base).costKey) {
        if (variations_.empty()) {
            throw InputError("sizing needs an input to vary, as in --vary tank.max_kg=100:2000");
        }
        for (const Variation& variation : variations_) {
            if (!variation.range) {
                throw InputError(
                    fmt::format("{} needs a range of numbers: write from:to, or from:to:step", variation.key()));
            }
            // Without a step, sizes are round numbers, some hundreds of them over the range.
            const double fine =
                std::pow(10, std::floor(std::log10(std::max(variation.range->width(), tolerance::nothing) / 100)));
            axes_.push_back({*variation.range, variation.step > 0                      ? variation.step
                                               : variation.spec->kind == Kind::Integer ? std::max(fine, 1.0)
                                                                                       : fine});
        }
        std::ranges::transform(experiment.require, std::back_inserter(requirements_),
                               [&](const std::string& word) { return parseRequirement(*base_, word); });
    }

    const std::vector<Variation>& variations() const { return variations_; }
    const std::vector<SearchAxis>& axes() const { return axes_; }
    const std::vector<Requirement>& requirements() const { return requirements_; }
    const std::string& costKey() const { return costKey_; }

    /// The sizes of a capacity plan, and the scenario's own for what that leaves open.
    Point pointFrom(const Trial& plan) const {
        Point point;
        for (size_t i = 0; i < axes_.size(); ++i) {
            const std::string key = variations_[i].key();
            point.push_back(axes_[i].snapped(
                plan.values.contains(key)
                    ? plan[key]
                    : base_->optionalNumber(key).value_or(axes_[i].range.low + axes_[i].range.width() / 2)));
        }
        return point;
    }

    Job jobAt(const Point& point) const {
        Job job;
        for (size_t i = 0; i < point.size(); ++i) {
            job.settings.push_back(variations_[i].setting(numberWord(point[i])));
        }
        return job;
    }

    /// With the connection held at a share of its range, if that is given.
    Job capacityJob(std::optional<double> connectionShare = {}) const {
        Job job{"capacity"};
        for (const Variation& variation : variations_) {
            Span range = *variation.range;
            if (connectionShare && variation.key() == "grid.import_limit_kw") {
                range.low = range.high = range.low + *connectionShare * range.width();
            }
            if (isPlannedByCapacity(*base_, variation.key())) {
                job.settings.push_back(variation.setting(numberWord(range.low) + ":" + numberWord(range.high)));
            }
        }
        return job;
    }

    std::optional<size_t> connectionAxis() const {
        const auto found = std::ranges::find(variations_, "grid.import_limit_kw", &Variation::key);
        return found == variations_.end() ? std::nullopt
                                          : std::optional(static_cast<size_t>(found - variations_.begin()));
    }

    Merit meritOf(const Trial& trial) const {
        if (std::isnan(trial[costKey_])) {
            return {1e18, 0};
        }
        return {std::accumulate(requirements_.begin(), requirements_.end(), 0.0,
                                [&](double total, const Requirement& each) { return total + each.excess(trial); }),
                trial[costKey_]};
    }

private:
    const Scenario* base_;
    std::vector<Variation> variations_;
    std::string costKey_;
    std::vector<SearchAxis> axes_;
    std::vector<Requirement> requirements_;
};

/// The capacity plan, and those that trace the front: with a rising price on CO₂, and with the connection held.
std::vector<Job> sizingJobs(const Experiment& experiment) {
    const Sizing sizing(experiment);
    std::vector<Job> jobs{sizing.jobAt(sizing.pointFrom({}))};
    if (sizing.capacityJob().settings.empty()) {
        return jobs;
    }
    jobs.insert(jobs.begin(), sizing.capacityJob());
    const int held = sizing.connectionAxis() ? experiment.front / 2 : 0;
    for (int i = 0; i < held; ++i) {
        jobs.push_back(sizing.capacityJob((i + 0.5) / held));
    }
    for (int i = 0; i < experiment.front - held; ++i) {
        jobs.emplace_back(sizing.capacityJob())
            .settings.push_back("co2=" + numberWord(0.2 * std::pow(25, (i + 0.5) / (experiment.front - held))));
    }
    return jobs;
}

void sizingSearch(const Experiment& experiment, const std::vector<Trial>& first, const Evaluate& evaluate) {
    const Sizing sizing(experiment);
    std::vector<Point> starts;
    std::ranges::transform(first, std::back_inserter(starts),
                           [&](const Trial& trial) { return sizing.pointFrom(trial); });
    const size_t axes = sizing.axes().size();
    const size_t budget = experiment.runs > 0
                              ? static_cast<size_t>(experiment.runs)
                              : std::max<size_t>(4 * axes * (axes + 1), 12) + static_cast<size_t>(experiment.front);
    searchPattern(sizing.axes(), starts, budget, [&](const std::vector<Point>& points) {
        std::vector<Job> jobs;
        std::vector<Merit> merits;
        std::ranges::transform(points, std::back_inserter(jobs),
                               [&](const Point& point) { return sizing.jobAt(point); });
        std::ranges::transform(evaluate(jobs), std::back_inserter(merits),
                               [&](const Trial& trial) { return sizing.meritOf(trial); });
        return merits;
    });
}

/// The trials come best first. The front joins those within the limits that no other beats on both counts.
LinePlot frontOf(const Sizing& sizing, const std::vector<Trial>& trials, const Figure& cost, const std::string& label,
                 const std::function<double(const Trial&)>& measure) {
    std::vector<Trace> traces{{"Front", Hue::First},
                              {"Outside the limits", Hue::Muted, Stroke::Points},
                              {"Within the limits", Hue::First, Stroke::Points},
                              {"Best", Hue::Second, Stroke::Points}};
    for (size_t i = 0; i < trials.size(); ++i) {
        const bool meets = sizing.meritOf(trials[i]).excess == 0;
        const double x = measure(trials[i]);
        const auto addTo = [&](Trace& trace) {
            trace.x.insert(trace.x.begin(), x);
            trace.y.insert(trace.y.begin(), trials[i][cost.key]);
            trace.ids.insert(trace.ids.begin(), i);
        };
        if (!std::isnan(x)) {
            addTo(traces[!meets ? 1 : i == 0 ? 3 : 2]);
        }
        if (meets && (traces[0].x.empty() || x < traces[0].x.front())) {
            addTo(traces[0]);
        }
    }
    std::erase_if(traces, [](const Trace& trace) { return trace.y.empty(); });
    return {.unit = cost.unit, .xLabel = label, .traces = traces, .fromZero = false};
}

std::vector<std::string> verdictOn(const Sizing& sizing, const Scenario& base, const std::vector<Trial>& trials,
                                   const Figure& cost) {
    const Trial& best = trials.front();
    if (!best.error.empty()) {
        return {"No design could be simulated."};
    }
    const std::string design =
        fmt::format("costs {} ({})", amount(best[cost.key], cost.unit), describeDesign(base, best.job.settings));
    std::vector<std::string> missed;
    for (const Requirement& requirement : sizing.requirements()) {
        if (requirement.excess(best) > 0) {
            missed.push_back(fmt::format("“{}” ({} is {})", requirement.words(), requirement.figure.key,
                                         amount(best[requirement.figure.key], "")));
        }
    }
    if (!missed.empty()) {
        return {fmt::format("No design that was tried meets {}.", joined(missed, " or ")),
                fmt::format("The closest {}.", design)};
    }
    const auto near = std::ranges::count_if(trials, [&](const Trial& each) {
        return sizing.meritOf(each).excess == 0 && each[cost.key] <= best[cost.key] + 0.02 * std::abs(best[cost.key]);
    });
    std::vector<std::string> sentences{
        fmt::format("The best of {} {}.", counted(static_cast<double>(trials.size()), "design"), design),
        fmt::format("Within 2 % of its cost: {}.", counted(static_cast<double>(near - 1), "other design"))};
    if (best["unserved_kwh"] > 1) {
        sentences.push_back(
            fmt::format("It leaves {} unserved, which costs nothing here: set a limit on that if it should not.",
                        amount(best["unserved_kwh"], "kWh")));
    }
    return sentences;
}

Outcome sizingOutcome(const Experiment& experiment, const Figure& figure) {
    const Sizing sizing(experiment);
    std::vector<Trial> trials = experiment.trials;
    std::erase_if(trials, [](const Trial& trial) { return trial.job.task != "run"; });
    if (trials.empty()) {
        return {};
    }
    std::stable_sort(trials.begin(), trials.end(),
                     [&](const Trial& a, const Trial& b) { return sizing.meritOf(a) < sizing.meritOf(b); });
    const Figure cost = figureNamed(experiment.base, sizing.costKey());
    Outcome outcome{.conclusions = verdictOn(sizing, experiment.base, trials, cost),
                    .designs = settingsOf(trials),
                    .results = resultsTable(experiment.base, trials),
                    .best = trials.front().error.empty() ? std::optional<size_t>(0) : std::nullopt,
                    .meetsLimits = sizing.meritOf(trials.front()).excess == 0};
    const Figure other = figure.key != cost.key                     ? figure
                         : trials.front().values.contains("co2_kg") ? figureNamed(experiment.base, "co2_kg")
                                                                    : keyFigures(experiment.base, cost)[1];
    const size_t axis = sizing.connectionAxis().value_or(0);
    outcome.charts = {
        {"front", "Cost against " + (other.key == "co2_kg" ? "CO₂" : "“" + other.label + "”"), "",
         frontOf(sizing, trials, cost, headingOf(other), [&](const Trial& trial) { return trial[other.key]; })},
        {"front-size", sizing.connectionAxis() ? "Cost against connection" : "Cost against size", "",
         frontOf(sizing, trials, cost, sizing.variations()[axis].heading(),
                 [&](const Trial& trial) { return *settingCell(trial.job.settings[axis]).number; })},
        {"table", "Designs, best first", "", designTable(experiment.base, sizing.variations(), trials, cost)}};
    return outcome;
}

}  // namespace

ExperimentKind sizingKind() {
    return {"size",
            "Optimise",
            "Find the sizes of least annual cost within limits",
            "FROM:TO[:STEP]",
            "Most designs to try; by default 4n(n + 1) for n inputs",
            sizingJobs,
            sizingSearch,
            sizingOutcome,
            {"front", "front-size", "table"}};
}

}  // namespace capp
