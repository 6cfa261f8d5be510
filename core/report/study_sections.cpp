#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/advice.h"
#include "core/experiments/conditions.h"
#include "core/experiments/variation.h"
#include "core/report/captions.h"
#include "core/report/sections.h"
#include "core/results/blank_plot.h"
#include "core/scenario/shares.h"
#include "core/scenario/value_text.h"
#include "core/systems/comparison.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

constexpr size_t mostDesignRows = 10;

std::string inQuotes(const std::string& name) {
    return "“" + name + "”";
}

std::string conditionsOf(const Experiment& study) {
    const TimeAxis axis = study.base.timeAxis();
    std::string text = fmt::format("This study is of the scenario {}, over {}, and rests on {}{}.",
                                   inQuotes(study.base.name()), describePeriod({axis.start, axis.end()}, axis.zone),
                                   counted(static_cast<double>(study.trials.size()), "run"),
                                   study.complete ? "" : "; it was stopped before its end") +
                       scalingNoteOn(study);
    std::vector<std::string> varied;
    for (const Variation& variation : variationsOf(study)) {
        varied.push_back(inQuotes(inCurrency(variation.heading(), study.base)) +
                         (variation.range ? fmt::format(" from {} to {}",
                                                        readable(shownScale(*variation.spec) * variation.range->low),
                                                        readable(shownScale(*variation.spec) * variation.range->high))
                                          : " over " + listed(variation.shownValues())));
    }
    std::vector<std::string> limits;
    for (const Requirement& each : internal::requirementsOf(study)) {
        limits.push_back(inCurrency(uncapitalised(each.words()), study.base));
    }
    return text + (varied.empty() ? "" : " It varies " + joined(varied, "; ") + ".") +
           (limits.empty() ? "" : " Its limits are " + listed(limits) + ".");
}

std::vector<Scenario> scenariosOf(const ReportMatter& matter) {
    std::vector<Scenario> all{matter.result->scenario};
    std::ranges::transform(matter.others, std::back_inserter(all), &ProjectEntry::scenario);
    return all;
}

Exhibit studyExhibit(Chart chart, const std::string& scenarioName) {
    // The section says once which scenario it is of.
    const size_t rest = scenarioName.size() + std::string_view(" · ").size();
    chart.subtitle = chart.subtitle.size() > rest ? chart.subtitle.substr(rest) : "";
    chart.caption = captionOf(chart);
    if (auto* table = std::get_if<DataTable>(&chart.plot);
        table != nullptr && table->canPick && table->rows.size() > mostDesignRows) {
        chart.caption = fmt::format("The first {} of {}.", mostDesignRows,
                                    counted(static_cast<double>(table->rows.size()), "design"));
        table->rows.resize(mostDesignRows);
    }
    const auto* bars = std::get_if<BarPlot>(&chart.plot);
    const double height = bars != nullptr && bars->horizontal
                              ? std::min(90 + 22 * static_cast<double>(bars->categories.size()), 600.0)
                              : 250;
    return {std::move(chart), height};
}

}  // namespace

void addChangesTried(Section& section, const Subject& subject, const Experiment& advice,
                     const std::map<std::string, std::string>& settings) {
    if (advice.trials.size() < 2) {
        return;
    }
    const std::vector<Advice> savers = internal::adviceOf(advice, settings);
    const auto dismissed = static_cast<double>(internal::dismissedCount(advice, settings));
    section.say(
        fmt::format("The design was simulated again over {} with {}. A change counts if it lowers the yearly cost "
                    "within the site's limits, with no more "
                    "demand unserved and no driver worse off. {}{}",
                    subject.dates(subject.whole()), counted(static_cast<double>(advice.trials.size() - 1), "change"),
                    dismissed == 0 ? "" : "The author has dismissed " + counted(dismissed, "such change") + ". ",
                    savers.empty() ? (dismissed == 0 ? "None does." : "No other does.")
                                   : "Each saving is against the design as it stands, so they do not add up."));
    for (const Advice& each : savers) {
        section.list({.text = each.text});
    }
}

void addAlternatives(Section& section, const Subject& subject, const std::vector<ProjectEntry>& others) {
    const SystemKind& kind = systemOf(subject.scenario());
    std::vector<Scenario> scenarios{subject.result().scenario};
    std::vector<const Result*> results{&subject.result()};
    std::vector<std::string> unrun;
    for (const ProjectEntry& other : others) {
        if (&systemOf(other.scenario) != &kind) {
            continue;
        }
        if (internal::isCurrent(other.result, other.scenario)) {
            scenarios.push_back(other.scenario);
            results.push_back(other.result.get());
        } else {
            unrun.push_back(inQuotes(other.scenario.name()));
        }
    }
    if (results.size() < 2) {
        return;
    }
    DataTable table{{"Scenario", "Period"}};
    std::vector<double> costs;
    for (size_t i = 0; i < results.size(); ++i) {
        const Figures figures = asKept(kind.figures(*results[i]), *results[i]);
        costs.push_back(figureValue(figures, kind.costKey));
        std::vector<Cell> row{
            {scenarios[i].name()},
            {describePeriod(results[i]->periodOf({0, results[i]->steps.size()}), results[i]->axis.zone)}};
        for (const std::string_view key : kind.keyFigures) {
            const Figure& figure = *findFigure(figures, key);
            row.push_back({inCurrency(amount(figure.value, figure.unit), scenarios[i]), figure.value});
            if (i == 0) {
                table.headings.push_back(fullLabel(figure));
            }
        }
        table.rows.push_back(std::move(row));
    }
    const auto cheapest = static_cast<size_t>(std::ranges::min_element(costs) - costs.begin());
    const bool isOneCurrency = std::ranges::all_of(
        scenarios, [&](const Scenario& each) { return currencySign(each) == currencySign(scenarios.front()); });
    section.say(fmt::format(
        "This design is set beside {} of the project.{}{}",
        counted(static_cast<double>(results.size() - 1), "other scenario"),
        !isOneCurrency  ? ""
        : cheapest == 0 ? " None costs less."
                        : fmt::format(" The cheapest is {}, at {} less.", inQuotes(scenarios[cheapest].name()),
                                      subject.inUnit(costs.front() - costs[cheapest], "€")),
        unrun.empty() ? "" : " Left out, for want of a run on their present inputs: " + listed(unrun) + "."));
    section.show({{"alternatives", "The scenarios side by side", "", table, "The first is this report's design."}});
    if (const DataTable inputs = differingInputs(scenarios); !inputs.rows.empty()) {
        section.show({{"differences", "Inputs that differ", "", inputs}});
    }
}

Section studySection(const Experiment& study, const ReportMatter& matter) {
    const std::string outdated = whyOutOfDate(study, scenariosOf(matter));
    const std::string caveat =
        !outdated.empty() || study.base.sameInputs(matter.result->scenario)
            ? outdated
            : "Its inputs are those of " + inQuotes(study.base.name()) + ", and not of this report's design.";
    Section section{"studies", fmt::format("Study: {}{}", uncapitalised(kindOf(study).title),
                                           outdated.empty() ? "" : " (out of date)")};
    const auto date = matter.settings.find(dateSettingOf(study));
    section.say(conditionsOf(study) + (date == matter.settings.end() ? "" : " It was run on " + date->second + "."));
    if (!caveat.empty()) {
        section.say(caveat, Paragraph::Style::Callout, Finding::Tone::Warning);
    }
    const Outcome outcome = outcomeOf(study);
    for (const std::string& conclusion : outcome.conclusions) {
        section.list({.text = inFormWords(conclusion)});
    }
    for (const Chart& chart : outcome.charts) {
        if (!isBlank(chart.plot)) {
            section.show(studyExhibit(chart, study.base.name()));
        }
    }
    return section;
}

}  // namespace capp
