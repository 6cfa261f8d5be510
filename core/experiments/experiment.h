#pragma once

// The window and the manual call these "studies". In the code that word is taken by the kind of system.

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/results/chart.h"
#include "core/results/figures.h"
#include "core/scenario/scenario.h"

namespace capp {

/// One piece of work for a worker process: a task on the base scenario with some `--set` words.
struct Job {
    std::string task = "run";
    std::vector<std::string> settings{};

    bool operator==(const Job&) const = default;
    /// The same for equal jobs, and different for others.
    std::string identity() const;
};

struct Trial {
    Job job;
    std::map<std::string, double> values{};  ///< figures by key; those without meaning are left out
    std::string error{};

    /// NaN if it has none.
    double operator[](const std::string& key) const;
    bool operator==(const Trial&) const = default;
};

/// Many runs round one scenario, with what came of them so far.
struct Experiment {
    std::string kind;
    Scenario base;
    std::vector<std::string> vary{};     ///< "table.key=a,b,c", "table.key=from:to" or "table.key=from:to:step"
    std::vector<std::string> require{};  ///< "unserved_kwh<=1"
    int runs = 0;                        ///< 0 for the kind's own number
    int front = 0;
    std::vector<Trial> trials{};
    bool complete = false;
};

/// Does the jobs, and gives their trials in the same order.
using Evaluate = std::function<std::vector<Trial>(const std::vector<Job>&)>;

/// What an experiment shows. Points and table rows that can be picked stand for `designs`.
struct Outcome {
    std::vector<std::string> conclusions{};
    std::vector<Chart> charts{};
    std::vector<std::vector<std::string>> designs{};  ///< the settings of each
    DataTable results{};                              ///< for results.csv
    std::optional<size_t> best{};
    bool meetsLimits = true;
};

/// A kind of experiment. Conducting one is a pure function of the trials that it asks for, which is why it can be
/// resumed, sharded and run on any number of workers with the same result.
struct ExperimentKind {
    std::string_view id;
    std::string_view title;
    std::string_view help;
    std::string_view varyForm;  ///< how it takes inputs to vary; empty if it takes none
    std::string_view runsHelp;  ///< empty if it has no number of runs
    /// All its jobs, or for a search those that it starts with. Throws InputError for bad settings.
    std::vector<Job> (*jobs)(const Experiment&);
    /// Asks for further jobs by what the first ones gave; null if there are none.
    void (*search)(const Experiment&, const std::vector<Trial>& first, const Evaluate&);
    /// `figure` is the key of the one that is plotted.
    Outcome (*outcome)(const Experiment&, const Figure& figure);
    /// The ids of the outcome's charts, apart from those that are called after a figure.
    std::vector<std::string_view> charts{};
};

std::span<const ExperimentKind> experimentKinds();
/// Throws InputError for a kind that is not known.
const ExperimentKind& kindOf(const Experiment& experiment);

/// The figures that a run of the scenario has, without their values.
Figures figureCatalogue(const Scenario& scenario);
/// Throws InputError, naming the nearest one, if the scenario's runs have no such figure.
Figure figureNamed(const Scenario& scenario, const std::string& key);
/// With an empty key, it plots the study's cost. The experiment must have trials.
Outcome outcomeOf(const Experiment& experiment, const std::string& figureKey = {});
/// Every id that a chart of its outcome can have, known before any run.
std::vector<std::string> possibleChartIds(const Experiment& experiment);
/// The base with the settings. Throws InputError if that is not valid.
Scenario designOf(const Scenario& base, const std::vector<std::string>& settings);

}  // namespace capp
