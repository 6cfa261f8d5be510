#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/capacity.h"
#include "core/experiments/kinds.h"
#include "core/experiments/sizing_question.h"
#include "core/experiments/tables.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// The search is a function of its trials, so going through it again tells how it ended.
std::optional<internal::SearchEnd> endOf(const Experiment& experiment) {
    std::map<std::string, const Trial*> known;
    std::ranges::for_each(experiment.trials, [&](const Trial& trial) { known[trial.job.identity()] = &trial; });
    const Evaluate lookUp = [&](const std::vector<Job>& jobs) {
        std::vector<Trial> trials;
        std::ranges::transform(jobs, std::back_inserter(trials),
                               [&](const Job& job) { return *known.at(job.identity()); });
        return trials;
    };
    try {
        return internal::searchWithAlternatives(experiment, lookUp(sizingJobs(experiment)), lookUp);
    } catch (const std::out_of_range&) {  // it was stopped, or an earlier version searched
        return std::nullopt;
    }
}

/// A row of the ranked table. The baseline's has no settings.
struct Ranked {
    Trial trial;
    std::string note{};
};

std::string deviceNameOf(const Sizing& sizing, size_t axis) {
    const Parameter& spec = *sizing.variations()[axis].spec;
    if (const std::optional<Size> size = sizeNamed(Scenario(), spec.key); size && size->isPart) {
        return fmt::format("{}{}", size->noun,
                           spec.deviceName().empty() ? "" : fmt::format(" ({})", spec.deviceName()));
    }
    return uncapitalised(spec.table() == "contracts" ? std::string(spec.label) : internal::ownerOf(spec));
}

/// "without battery and wind"; empty if it has all. With `beside`, only what that one has is named.
std::string makeUpOf(const Sizing& sizing, const Trial& trial, const Trial* beside = nullptr) {
    std::vector<std::string> absent;
    for (const size_t axis : sizing.optionalAxes()) {
        const std::string name = deviceNameOf(sizing, axis);
        if (Sizing::pointOf(trial.job)[axis] == 0 && std::ranges::count(absent, name) == 0 &&
            (beside == nullptr || Sizing::pointOf(beside->job)[axis] > 0)) {
            absent.push_back(name);
        }
    }
    return absent.empty() ? "" : "without " + listed(absent);
}

/// First the best, the alternatives to it, the present design and the baseline, and then all the others; each part best
/// first.
std::vector<Ranked> rankedRows(const Sizing& sizing, const std::vector<Trial>& trials,
                               const std::vector<Point>& alternatives) {
    std::vector<Ranked> rows;
    std::set<std::string> seen{""};
    for (const Trial& trial : trials) {
        const bool meets = sizing.meritOf(trial).excess == 0;
        std::vector<std::string> notes;
        if (rows.empty()) {
            const std::string makeUp = makeUpOf(sizing, trial);
            notes.push_back(std::string(meets ? "best" : "closest") + (makeUp.empty() ? "" : ", " + makeUp));
        } else if (const std::string makeUp = makeUpOf(sizing, trial, &trials.front());
                   std::ranges::any_of(alternatives,
                                       [&](const Point& each) { return sizing.jobAt(each) == trial.job; }) &&
                   seen.insert(makeUp).second) {
            notes.push_back("best " + makeUp);
        }
        if (trial.job == sizing.presentJob()) {
            notes.emplace_back(meets ? "present design" : "present design, outside the limits");
        }
        rows.push_back({trial, capitalised(joined(notes, "; "))});
    }
    const auto others =
        std::stable_partition(rows.begin(), rows.end(), [](const Ranked& row) { return !row.note.empty(); });
    if (const double eur = trials.front()["reference_cost_eur"]; !std::isnan(eur)) {
        const auto place = std::find_if(rows.begin() + 1, others, [&](const Ranked& row) {
            return Merit{0, eur} < sizing.meritOf(row.trial);
        });
        const Trial& best = trials.front();
        rows.insert(place, {Trial{.job = {},
                                  .values = {{sizing.costKey(), eur},
                                             {"co2_kg", best["reference_co2_kg"]},
                                             {"capital_eur", best["reference_capital_eur"]},
                                             {"net_present_cost_eur", best["net_present_cost_eur"] + best["npv_eur"]},
                                             {"unserved_kwh", best["reference_unserved_kwh"]},
                                             {"peak_import_kw", best["reference_peak_kw"]}}},
                            "Baseline"});
    }
    return rows;
}

DataTable rankedTable(const Sizing& sizing, const Scenario& base, const std::vector<Ranked>& rows, const Figure& cost) {
    Figures figures = keyFigures(base, cost);
    // Beyond the cost and what usually limits it, a figure that no design has any of says nothing.
    figures.erase(std::remove_if(figures.begin() + 2, figures.end(),
                                 [&](const Figure& figure) {
                                     return std::ranges::none_of(
                                         rows, [&](const Ranked& row) { return std::abs(row.trial[figure.key]) > 0; });
                                 }),
                  figures.end());
    const Figures known = figureCatalogue(base);
    auto place = figures.begin() + 1;
    for (const auto& [key, label] : {std::pair("capital_eur", "Capital"),
                                     {"net_present_cost_eur", "Net present cost"},
                                     {"electricity_eur_per_kwh", "LCOE"},
                                     {"payback_years", "Payback"}}) {
        if (const Figure* figure = findFigure(known, key); figure != nullptr && findFigure(figures, key) == nullptr) {
            place = figures.insert(place, {key, "", label, figure->unit}) + 1;
        }
    }
    const auto present = std::ranges::find(rows, sizing.presentJob(), [](const Ranked& row) { return row.trial.job; });
    DataTable table{{"Design", headingOf(cost), fmt::format("Saving on the present design ({})", cost.unit)}, {}, true};
    std::ranges::transform(sizing.variations(), std::back_inserter(table.headings), &Variation::heading);
    std::ranges::transform(std::span(figures).subspan(1), std::back_inserter(table.headings), headingOf);
    for (const auto& [trial, note] : rows) {
        std::vector<Cell>& row = table.rows.emplace_back();
        row = {{note.empty() && sizing.meritOf(trial).excess > 0 ? "Outside the limits" : note},
               numberCell(trial[cost.key]),
               numberCell(present == rows.end() ? std::nan("") : present->trial[cost.key] - trial[cost.key])};
        for (size_t i = 0; i < sizing.variations().size(); ++i) {
            row.push_back(trial.job.settings.empty() ? Cell{""}
                                                     : shownCell(sizing.variations()[i], trial.job.settings[i]));
        }
        for (const Figure& figure : std::span(figures).subspan(1)) {
            row.push_back(numberCell(trial[figure.key]));
        }
    }
    return table;
}

/// The front joins the designs within the limits that no other beats on both counts.
LinePlot frontOf(const Sizing& sizing, const std::vector<Ranked>& rows, const Figure& cost, std::string label,
                 const std::function<double(const Trial&)>& measure) {
    Trace front{"Front", Hue::First};
    Trace outside{"Outside the limits", Hue::Muted, Stroke::Points};
    Trace inside{"Within the limits", Hue::First, Stroke::Points};
    Trace best{"Best", Hue::Second, Stroke::Points};
    std::multimap<double, size_t> byCost;
    for (size_t i = 0; i < rows.size(); ++i) {
        if (const Trial& trial = rows[i].trial;
            !trial.job.settings.empty() && !std::isnan(trial[cost.key] + measure(trial))) {
            byCost.emplace(trial[cost.key], i);
        }
    }
    // A few very dear designs would flatten all the others. They stay in the table.
    if (byCost.size() > 4) {
        const double least = byCost.begin()->first;
        const double upperQuartile = std::next(byCost.begin(), std::ssize(byCost) * 3 / 4)->first;
        const double most = upperQuartile + std::max(2 * (upperQuartile - least), 0.05 * std::abs(least));
        const size_t leftOut =
            std::erase_if(byCost, [&](const auto& each) { return each.first > most && each.second > 0; });
        label += leftOut == 0
                     ? ""
                     : fmt::format("; {} off the chart", counted(static_cast<double>(leftOut), "dearer design"));
    }
    for (const auto& [eur, i] : byCost) {
        const bool meets = sizing.meritOf(rows[i].trial).excess == 0;
        const double x = measure(rows[i].trial);
        const auto addTo = [&, eur = eur, i = i](Trace& trace) {
            trace.x.insert(trace.x.begin(), x);
            trace.y.insert(trace.y.begin(), eur);
            trace.ids.insert(trace.ids.begin(), i);
        };
        addTo(!meets ? outside : i == 0 ? best : inside);
        if (meets && (front.x.empty() || x < front.x.front())) {
            addTo(front);
        }
    }
    std::vector<Trace> traces{front, outside, inside, best};
    std::erase_if(traces, [](const Trace& trace) { return trace.y.empty(); });
    return {.unit = cost.unit, .xLabel = label, .traces = traces, .fromZero = false};
}

/// "“At most 1 kWh unserved” (unserved_kwh is 3)", for each limit that it misses.
std::vector<std::string> limitsMissedBy(const Sizing& sizing, const Trial& trial) {
    std::vector<std::string> missed;
    for (const Requirement& requirement : sizing.requirements()) {
        if (requirement.excess(trial) > 0) {
            missed.push_back(fmt::format("“{}” ({} is {})", requirement.words(), requirement.figure.key,
                                         amount(trial[requirement.figure.key], "")));
        }
    }
    if (sizing.connectionAxis() && trial["connection_lacking_kw"] > tolerance::slight) {
        missed.push_back(fmt::format("a connection for the real peak of so few homes (it lacks {})",
                                     amount(trial["connection_lacking_kw"], "kW")));
    }
    const Point point = Sizing::pointOf(trial.job);
    for (size_t i = 0; i < point.size(); ++i) {
        if (sizing.isCutShort(i) && point[i] > sizing.axes()[i].range.high) {
            missed.push_back(fmt::format("the site's limit on “{}”", fullLabel(*sizing.variations()[i].spec)));
        }
    }
    return missed;
}

/// What running the design would warn of, and the scenario itself does not.
std::vector<std::string> newWarningsOn(const Scenario& base, const Trial& trial) {
    try {
        const std::vector<std::string> known = checkInputs(base);
        std::vector<std::string> found = checkInputs(designOf(base, trial.job.settings));
        std::erase_if(found, [&](const std::string& warning) { return std::ranges::count(known, warning) > 0; });
        return found;
    } catch (const InputError&) {  // a saved study outlives its data
        return {};
    }
}

std::vector<std::string> caveatsOn(const Sizing& sizing, const Experiment& experiment, const Trial& best,
                                   const std::optional<internal::SearchEnd>& end) {
    std::vector<std::string> sentences =
        experiment.complete ? newWarningsOn(experiment.base, best) : std::vector<std::string>();
    if (experiment.complete && !end) {
        sentences.emplace_back(
            "An earlier version made this search, so its alternatives are not marked: run it again for those.");
    } else if (experiment.complete && !end->hasConverged) {
        sentences.emplace_back("The search has not converged, so a cheaper design may exist: allow it more runs.");
    }
    for (const size_t axis : end ? end->needed : std::vector<size_t>()) {
        sentences.push_back(
            fmt::format("No design without {} was found that meets the limits.", deviceNameOf(sizing, axis)));
    }
    const Point point = Sizing::pointOf(best.job);
    for (size_t i = 0; i < point.size(); ++i) {
        if (const SearchAxis& axis = sizing.axes()[i];
            axis.range.width() > 0 && point[i] >= axis.snapped(axis.range.high)) {
            sentences.push_back(fmt::format("“{}” is {}.", fullLabel(*sizing.variations()[i].spec),
                                            sizing.isCutShort(i) ? "the most that the site's limits allow"
                                                                 : "at the top of its range, so more may be better"));
        }
    }
    if (best["unserved_kwh"] > 1 && !(best["lost_load_eur"] > 0)) {
        sentences.push_back(
            fmt::format("It leaves {} unserved, which costs nothing here: set a limit on that if it should not.",
                        amount(best["unserved_kwh"], "kWh")));
    }
    if (best["heat_unserved_kwh"] > 1) {
        sentences.push_back(
            fmt::format("It leaves {} of heat unserved, which costs nothing here: require less of heat_unserved_kwh if "
                        "it should not.",
                        amount(best["heat_unserved_kwh"], "kWh")));
    }
    if (best["ev_missed_kwh"] > 0.01 * best["ev_trip_kwh"]) {
        sentences.push_back(
            fmt::format("Its electric cars leave {} short in all, which costs nothing here: set a limit on that if "
                        "they should not.",
                        amount(best["ev_missed_kwh"], "kWh")));
    }
    return sentences;
}

std::vector<std::string> verdictOn(const Sizing& sizing, const Experiment& experiment, const std::vector<Trial>& trials,
                                   const Figure& cost, const std::optional<internal::SearchEnd>& end) {
    const Trial& best = trials.front();
    if (!best.error.empty()) {
        return {"No design could be simulated."};
    }
    const std::string design = fmt::format("costs {} ({})", amount(best[cost.key], cost.unit),
                                           describeDesign(experiment.base, best.job.settings));
    if (const std::vector<std::string> missed = limitsMissedBy(sizing, best); !missed.empty()) {
        return {fmt::format("No design that was tried meets {}.", joined(missed, " or ")),
                fmt::format("The closest {}.", design)};
    }
    std::vector<std::string> differences;
    const auto compareWith = [&](double eur, const char* other) {
        if (std::abs(eur - best[cost.key]) >= 0.5) {
            differences.push_back(fmt::format("{} {} than {}", amount(std::abs(eur - best[cost.key]), cost.unit),
                                              eur > best[cost.key] ? "less" : "more", other));
        }
    };
    const auto present = std::ranges::find(trials, sizing.presentJob(), &Trial::job);
    compareWith(present == trials.end() ? best[cost.key] : (*present)[cost.key], "the present design");
    compareWith(best["reference_cost_eur"], "the baseline");
    const auto near = std::ranges::count_if(trials, [&](const Trial& each) {
        return sizing.meritOf(each).excess == 0 && each[cost.key] <= best[cost.key] + 0.02 * std::abs(best[cost.key]);
    });
    std::vector<std::string> sentences{
        fmt::format("The best of {} {}.{}", counted(static_cast<double>(trials.size()), "design"), design,
                    differences.empty() ? "" : " That is " + listed(differences) + "."),
        fmt::format("Within 2 % of its cost: {}.", counted(static_cast<double>(near - 1), "other design"))};
    // The edge of the limits can be uneven, so the search may have stopped on the wrong side of such a design.
    const auto cheaper = std::ranges::find_if(trials, [&](const Trial& each) {
        return sizing.meritOf(each).excess > 0 && each[cost.key] < best[cost.key] - 0.01 * std::abs(best[cost.key]);
    });
    if (cheaper != trials.end()) {
        std::vector<std::string> changed = cheaper->job.settings;
        std::erase_if(changed,
                      [&](const std::string& setting) { return std::ranges::count(best.job.settings, setting) > 0; });
        sentences.push_back(fmt::format(
            "A change ({}) would cost {} less, but miss {}.", describeDesign(experiment.base, changed),
            amount(best[cost.key] - (*cheaper)[cost.key], cost.unit), listed(limitsMissedBy(sizing, *cheaper))));
    }
    std::ranges::move(caveatsOn(sizing, experiment, best, end), std::back_inserter(sentences));
    return sentences;
}

Outcome sizingOutcome(const Experiment& experiment, const Figure& figure) {
    const Sizing sizing(experiment);
    std::vector<Trial> trials = experiment.trials;
    std::erase_if(trials, [](const Trial& trial) { return trial.job.task != "run"; });
    if (trials.empty()) {
        return {};
    }
    // The present design is no answer where it lies outside the search.
    std::stable_sort(trials.begin(), trials.end(),
                     [&](const Trial& a, const Trial& b) { return sizing.meritOf(a) < sizing.meritOf(b); });
    const auto searched =
        std::ranges::find_if(trials, [&](const Trial& trial) { return sizing.isSearched(Sizing::pointOf(trial.job)); });
    std::rotate(trials.begin(), searched == trials.end() ? trials.begin() : searched,
                searched == trials.end() ? trials.begin() : searched + 1);
    const Figure cost = figureNamed(experiment.base, sizing.costKey());
    const std::optional<internal::SearchEnd> end = endOf(experiment);
    const std::vector<Ranked> rows = rankedRows(sizing, trials, end ? end->alternatives : std::vector<Point>());
    Outcome outcome{.conclusions = verdictOn(sizing, experiment, trials, cost, end),
                    .results = resultsTable(experiment.base, trials),
                    .best = trials.front().error.empty() ? std::optional<size_t>(0) : std::nullopt,
                    .meetsLimits = sizing.meritOf(trials.front()).excess == 0};
    std::ranges::transform(rows, std::back_inserter(outcome.designs),
                           [](const Ranked& row) { return row.trial.job.settings; });
    const Figure other = figure.key != cost.key                     ? figure
                         : trials.front().values.contains("co2_kg") ? figureNamed(experiment.base, "co2_kg")
                                                                    : keyFigures(experiment.base, cost)[1];
    const size_t axis = sizing.connectionAxis().value_or(0);
    outcome.charts = {
        {"table", "Designs, best first", "", rankedTable(sizing, experiment.base, rows, cost)},
        {"front", "Cost against " + (other.key == "co2_kg" ? "CO₂" : "“" + other.label + "”"), "",
         frontOf(sizing, rows, cost, headingOf(other), [&](const Trial& trial) { return trial[other.key]; })},
        {"front-size", sizing.connectionAxis() ? "Cost against connection" : "Cost against size", "",
         frontOf(sizing, rows, cost, sizing.variations()[axis].heading(), [&](const Trial& trial) {
             return shownCell(sizing.variations()[axis], trial.job.settings[axis]).number.value_or(0);
         })}};
    return outcome;
}

}  // namespace

ExperimentKind sizingKind() {
    return {.id = "size",
            .title = "Optimise",
            .help = "Find the sizes of least annual cost within limits",
            .varyForm = "FROM:TO[:STEP]",
            .runsHelp = "Most designs to try; by default it goes on until it has converged, or 25n(n + 1) for n inputs",
            .jobs = sizingJobs,
            .search = [](const Experiment& experiment, const std::vector<Trial>& first,
                         const Evaluate& evaluate) { searchSizes(experiment, first, evaluate); },
            .outcome = sizingOutcome,
            .charts = {"front", "front-size", "table"}};
}

}  // namespace capp
