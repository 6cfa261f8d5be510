#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/advice.h"
#include "core/report/pictures.h"
#include "core/report/sections.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

/// What the one page holds, in lines of so many characters. A line that is begun counts in full.
constexpr size_t lineLength = 105;
constexpr size_t riskLines = 7;
constexpr size_t pageLines = 23;  ///< for all its text

size_t linesOf(const std::string& text) {
    return 1 + text.size() / lineLength;
}

/// The first of them that fit, and at least one.
std::vector<Finding> fitting(std::vector<Finding> findings, size_t lines) {
    size_t used = 0;
    const auto over = std::ranges::find_if(findings, [&](const Finding& finding) {
        const bool isFirst = used == 0;
        used += linesOf(finding.text);
        return !isFirst && used > lines;
    });
    findings.erase(over, findings.end());
    return findings;
}

std::vector<Finding> findingsForReaders(const Subject& subject) {
    std::vector<Finding> findings = conclusionsOf(subject.result());
    std::erase_if(findings, [](const Finding& finding) { return finding.isVerdict || finding.isTurningPoint; });
    std::ranges::for_each(findings, [](Finding& finding) { finding.text = inFormWords(finding.text); });
    return findings;
}

std::vector<Finding> mainRisks(const Subject& subject) {
    const Result& result = subject.result();
    std::vector<Finding> risks = findingsForReaders(subject);
    std::erase_if(risks, [](const Finding& finding) { return finding.tone == Finding::Tone::Note; });
    if (!result.isComplete()) {
        risks.insert(risks.begin(), {Finding::Tone::Problem, "The run was stopped early, so all figures rest on " +
                                                                 subject.dates(subject.whole()) + " alone."});
    }
    for (std::string& text : subject.risks()) {
        risks.push_back({Finding::Tone::Warning, std::move(text)});
    }
    if (const size_t warnings = warningsOf(result.scenario, result.provenance.warnings).size(); warnings > 0) {
        risks.push_back({Finding::Tone::Warning, "The inputs come with " +
                                                     counted(static_cast<double>(warnings), "warning") +
                                                     ", which the assumptions list."});
    }
    risks = fitting(risks, riskLines);
    const std::string synthetic = internal::syntheticDataWords(subject.result().provenance);
    risks.push_back(
        {Finding::Tone::Warning,
         synthetic.empty()
             ? "The figures hold for the one period that was simulated. Other weather and prices give others."
             : synthetic});
    return risks;
}

std::vector<Finding> mainAdvice(const Subject& subject, const Experiment* tried,
                                const std::map<std::string, std::string>& settings) {
    std::vector<Finding> all;
    if (tried != nullptr) {
        // The best of all, and if that joins several changes, the best one alone.
        const std::vector<Advice> savers = internal::adviceOf(*tried, settings);
        const auto single = std::ranges::find_if(savers, [](const Advice& each) { return each.changes.size() == 1; });
        if (single != savers.begin()) {
            all.push_back({.text = savers.front().text});
        }
        if (single != savers.end()) {
            all.push_back({.text = single->text});
        }
        if (adviceOf(*tried).empty() && tried->trials.size() > 1) {
            all.push_back({.text = "None of the changes that were tried saves money within the site's limits without "
                                   "leaving someone worse served."});
        }
    }
    if (subject.value("unserved_kwh") >= 0.05) {
        all.insert(all.begin(), {.text = subject.adviceOnShortage()});
    }
    for (std::string& text : subject.advice()) {
        all.push_back({.text = std::move(text)});
    }
    if (!internal::syntheticDataWords(subject.result().provenance).empty()) {
        all.push_back({.text = "Run the design again on data that were measured at the site."});
    }
    return all;
}

std::string stepWords(Seconds step) {
    const auto seconds = static_cast<double>(step.count());
    return step == Seconds(3600)    ? "an hour"
           : step.count() % 60 == 0 ? counted(seconds / 60, "minute")
                                    : counted(seconds, "second");
}

std::string designWords(const Diagram& design, const std::vector<Page>& pages) {
    std::vector<std::string> parts;
    for (const Diagram::Node& node : design.nodes) {
        // A named device's node has its name alone, and its form says what it is.
        const auto page = std::ranges::find(pages, node.page, &Page::id);
        const std::string label(node.page.find('.') != std::string::npos && page != pages.end() ? page->title
                                                                                                : node.label);
        parts.push_back(fmt::format("{} ({})", uncapitalised(label), node.size));
    }
    return parts.empty() ? "The site has no devices." : capitalised(listed(parts)) + ".";
}

}  // namespace

void addSummary(Section& section, const Subject& subject, const Experiment* advice,
                const std::map<std::string, std::string>& settings) {
    section.hasOwnPage = true;
    section.head("The question");
    section.say(fmt::format("{} The answer rests on a simulation of {}, in steps of {}.", subject.question(),
                            subject.dates(subject.whole()), stepWords(subject.result().axis.step)));
    section.head("The design");
    const Diagram design = designDiagram(subject.result());
    section.say(designWords(design, pagesOf(subject.scenario())));
    if (design.nodes.size() > 1) {
        section.blocks.emplace_back(design);
    }
    section.head("The verdict");
    const Finding verdict = subject.verdict();
    section.say(verdict.text, Paragraph::Style::Callout, verdict.tone);
    section.show({subject.keyFigures()});
    for (const Finding& finding : conclusionsOf(subject.result())) {
        if (finding.isTurningPoint) {
            section.say(finding.text);
        }
    }
    section.head("The main risks");
    std::ranges::for_each(mainRisks(subject), [&](const Finding& risk) { section.list(risk); });
    size_t lines = 0;
    for (const Block& block : section.blocks) {
        const auto* paragraph = std::get_if<Paragraph>(&block);
        lines +=
            paragraph != nullptr && paragraph->style != Paragraph::Style::Subheading ? linesOf(paragraph->text) : 0;
    }
    if (const std::vector<Finding> steps =
            fitting(mainAdvice(subject, advice, settings), pageLines - std::min(lines, pageLines));
        !steps.empty()) {
        section.head("The advice");
        std::ranges::for_each(steps, [&](const Finding& step) { section.list(step); });
    }
}

std::vector<Finding> furtherFindings(const Subject& subject) {
    std::vector<Finding> findings = findingsForReaders(subject);
    const std::vector<Finding> told = mainRisks(subject);
    std::erase_if(findings,
                  [&](const Finding& finding) { return std::ranges::count(told, finding.text, &Finding::text) > 0; });
    return findings;
}

}  // namespace capp
