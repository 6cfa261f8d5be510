#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/kinds.h"
#include "core/experiments/tables.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

Job jobOf(const Alternative& alternative) {
    return {alternative.isBound ? "bound" : "run", alternative.settings};
}

std::vector<Job> alternativeJobs(const Experiment& experiment) {
    std::vector<Job> jobs;
    for (const Alternative& alternative : systemOf(experiment.base).alternatives(experiment.base)) {
        if (std::ranges::count(jobs, jobOf(alternative)) == 0) {
            designOf(experiment.base, jobs.emplace_back(jobOf(alternative)).settings);
        }
    }
    return jobs;
}

Outcome alternativesOutcome(const Experiment& experiment, const Figure& /*figure*/) {
    const SystemKind& study = systemOf(experiment.base);
    Figures figures;
    std::ranges::transform(study.comparedFigures, std::back_inserter(figures),
                           [&](std::string_view key) { return figureNamed(experiment.base, std::string(key)); });
    Outcome outcome{.results = {{"name"}}};
    DataTable table{{"Way"}, {}, true};
    std::ranges::transform(figures, std::back_inserter(table.headings), headingOf);
    std::ranges::transform(figures, std::back_inserter(outcome.results.headings), &Figure::key);
    // What is paid is plotted in place of a cost with penalties in it.
    const auto paid = std::ranges::find(figures, "paid_cost_eur", &Figure::key);
    const std::array<Figure, 2> plotted{paid != figures.end() ? *paid : figures[0], figures[1]};
    std::array<BarPlot, 2> bars;
    std::vector<std::string> costs;
    std::vector<std::string> shedding;
    std::map<std::string, std::vector<std::string>> namesByRemark;
    for (const Alternative& alternative : study.alternatives(experiment.base)) {
        const auto trial = std::ranges::find(experiment.trials, jobOf(alternative), &Trial::job);
        if (trial == experiment.trials.end()) {
            continue;
        }
        std::vector<Cell>& row = table.rows.emplace_back(1, Cell{alternative.name});
        std::ranges::transform(figures, std::back_inserter(row),
                               [&](const Figure& each) { return numberCell((*trial)[each.key]); });
        outcome.designs.push_back(alternative.isBound ? std::vector<std::string>() : alternative.settings);
        if (!alternative.isBound) {
            outcome.designs.back().push_back("name=" + alternative.name);
        }
        for (size_t i = 0; i < bars.size(); ++i) {
            bars[i].categories.push_back(alternative.name);
            bars[i].series.resize(1, {plotted[i].label, i == 0 ? Hue::First : Hue::Second});
            bars[i].series[0].values.push_back((*trial)[plotted[i].key]);
        }
        if (const double eur = (*trial)[plotted[0].key]; !std::isnan(eur)) {
            costs.push_back(fmt::format("{} {}", alternative.name, amount(eur, plotted[0].unit)));
        }
        if (!alternative.remark.empty()) {
            namesByRemark[alternative.remark].push_back(alternative.name);
        }
        if ((*trial)["unserved_kwh"] >= 1) {
            shedding.push_back(
                fmt::format("{} leaves {} unserved.", alternative.name, amount((*trial)["unserved_kwh"], "kWh")));
        }
    }
    outcome.conclusions = {fmt::format("{}: {}.", fullLabel(plotted[0]), joined(costs, "; "))};
    std::ranges::copy(shedding, std::back_inserter(outcome.conclusions));
    for (const auto& [remark, names] : namesByRemark) {
        outcome.conclusions.push_back(fmt::format("{} {}.", listed(names), remark));
    }
    for (size_t i = 0; i < bars.size(); ++i) {
        bars[i].unit = plotted[i].unit;
        bars[i].horizontal = true;
        outcome.charts.push_back({plotted[i].key, fullLabel(plotted[i]), "", bars[i]});
    }
    outcome.results.rows = table.rows;
    outcome.charts.push_back({"table", "Side by side", "", table});
    return outcome;
}

}  // namespace

ExperimentKind alternativesKind() {
    return {"compare",
            "Compare controllers",
            "Run the same system under each way of controlling it",
            "",
            "",
            alternativeJobs,
            nullptr,
            alternativesOutcome,
            {"table"}};
}

}  // namespace capp
