#include "core/report/compose.h"

#include <algorithm>
#include <chrono>
#include <sstream>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/advice.h"
#include "core/report/sections.h"

namespace capp {
namespace {

bool isAdvice(const Experiment& study) {
    return study.kind == adviceExperiment({}).kind;
}

std::vector<Section> sectionsFor(const SectionChoice& choice, const Subject& subject, const ReportMatter& matter,
                                 const Experiment* advice) {
    Section section{std::string(choice.id), std::string(choice.title)};
    if (choice.id == "summary") {
        addSummary(section, subject, advice, matter.settings);
    } else if (choice.id == "operation") {
        addOperation(section, subject);
    } else if (choice.id == "energy") {
        subject.addEnergy(section);
    } else if (choice.id == "money") {
        subject.addMoney(section);
    } else if (choice.id == "parties") {
        subject.addParties(section);
    } else if (choice.id == "advice" && advice != nullptr) {
        addChangesTried(section, subject, *advice, matter.settings);
    } else if (choice.id == "alternatives") {
        addAlternatives(section, subject, matter.others);
    } else if (choice.id == "studies" && !matter.studies.empty()) {
        std::vector<Section> each;
        std::ranges::transform(matter.studies, std::back_inserter(each),
                               [&](const Experiment& study) { return studySection(study, matter); });
        return each;
    } else if (choice.id == "assumptions") {
        addAssumptions(section, subject);
    } else if (choice.id == "inputs") {
        section.hasOwnPage = true;
        section.show({{"inputs", "Inputs", "", inputTable(subject.scenario()),
                       "The key is the input's name in a scenario file."}});
    }
    return {section};
}

/// Under the heading, a paragraph for each of its lines.
void addNote(Section& section, const std::string& note) {
    std::vector<Block> lines;
    std::istringstream text(note);
    for (std::string line; std::getline(text, line);) {
        if (!trimmed(line).empty()) {
            lines.emplace_back(Paragraph{line});
        }
    }
    section.blocks.insert(section.blocks.begin(), lines.begin(), lines.end());
}

void numberExhibits(Report& report) {
    int figures = 0;
    int tables = 0;
    for (Section& section : report.sections) {
        for (Block& block : section.blocks) {
            if (auto* exhibit = std::get_if<Exhibit>(&block)) {
                exhibit->number = ++(exhibit->table() != nullptr ? tables : figures);
            }
        }
    }
}

}  // namespace

ReportMatter matterOf(std::shared_ptr<const Result> result, const Project& project) {
    ReportMatter matter{.result = std::move(result), .others = project.entries, .settings = project.settings};
    matter.others.erase(matter.others.begin() + static_cast<std::ptrdiff_t>(project.current));
    for (const Experiment& study : project.experiments) {
        if (isAdvice(study) && study.complete && study.base.sameInputs(matter.result->scenario)) {
            matter.advice = study;
        } else if (!study.trials.empty()) {
            matter.studies.push_back(study);
        }
    }
    return matter;
}

bool lacksAdvice(const ReportMatter& matter, const ReportOptions& options) {
    return options.sections.contains("advice") && !matter.advice && matter.result->isComplete() &&
           givesAdvice(matter.result->scenario);
}

Report coverOf(const Subject& subject, const ReportOptions& options) {
    const Result& result = subject.result();
    const auto now = std::chrono::floor<Seconds>(std::chrono::system_clock::now());
    const bool isNamed = !trimmed(options.project).empty();
    Report report{.title = isNamed ? options.project : result.scenario.name(),
                  .subtitle = isNamed ? result.scenario.name() : "Energy system study",
                  .facts = {{"Client", options.client},
                            {"Author", options.author},
                            {"Date", options.date.empty() ? formatClock(result.axis.zone.clockAt(now), "%-d %B %Y")
                                                          : options.date},
                            {"Simulated", subject.dates(subject.whole()) +
                                              (result.isComplete() ? "" : ", where the run was stopped")}},
                  .author = options.author,
                  .logoPng = options.logoPng};
    std::erase_if(report.facts, [](const auto& fact) { return trimmed(fact.second).empty(); });
    return report;
}

Report composeReport(const ReportMatter& matter, const ReportOptions& options) {
    const std::unique_ptr<Subject> subject = subjectOf(*matter.result);
    const Experiment* advice = matter.advice && options.sections.contains("advice") ? &*matter.advice : nullptr;
    Report report = coverOf(*subject, options);
    for (const SectionChoice& choice : sectionChoices()) {
        const std::string id(choice.id);
        if (options.sections.contains(id)) {
            std::vector<Section> sections = sectionsFor(choice, *subject, matter, advice);
            addNote(sections.front(), options.notes.contains(id) ? options.notes.at(id) : "");
            std::ranges::move(sections, std::back_inserter(report.sections));
        }
    }
    std::erase_if(report.sections, [](const Section& section) { return section.blocks.empty(); });
    numberExhibits(report);
    return report;
}

}  // namespace capp
