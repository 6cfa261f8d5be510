#include <algorithm>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/report/calendar.h"
#include "core/report/sections.h"

namespace capp {
namespace {

constexpr size_t daysInAWeek = 7;

bool varies(const Trace& trace) {
    return standardDeviation(trace.y) > tolerance::slight;
}

void showStretch(Section& section, const Subject& subject, StepRange steps, const std::string& title,
                 const std::string& why) {
    const std::vector<std::string> ids = subject.operationViews();
    Chart first = subject.view(ids.front(), steps, why + subject.tellStretch(steps)).value();
    first.title = title + ", " + subject.dates(steps);
    section.show({std::move(first), ids.size() == 1 ? 250.0 : 180.0});
    for (const std::string& id : std::span(ids).subspan(1)) {
        Chart chart = subject.view(id, steps).value();
        if (const auto* plot = std::get_if<LinePlot>(&chart.plot);
            plot == nullptr || std::ranges::any_of(plot->traces, varies)) {
            section.show({std::move(chart), 160});
        }
    }
}

}  // namespace

void addOperation(Section& section, const Subject& subject) {
    const Calendar calendar(subject);
    if (calendar.days() <= daysInAWeek + 3) {
        showStretch(section, subject, subject.whole(), "The whole run", "");
    } else {
        const StepRange hardest = calendar.hardestDays(daysInAWeek);
        showStretch(
            section, subject, hardest, "The hardest week",
            "This week has the most " + (calendar.hasShortage() ? "unserved demand" : subject.needWords()) + ". ");
        const std::optional<StepRange> summer = calendar.typicalDays(daysInAWeek, true);
        if (const auto typical = summer ? summer : calendar.typicalDays(daysInAWeek, false);
            typical && (typical->end <= hardest.first || typical->first >= hardest.end)) {
            showStretch(
                section, subject, *typical, summer ? "A typical summer week" : "A typical week",
                fmt::format("This is the {} median week for {}. ", summer ? "summer's" : "run's", subject.needWords()));
        }
    }
    if (const auto level = subject.store()) {
        section.show({subject.view(level->view, {}, subject.tellStore(*level)).value(), 190});
    }
    if (const std::vector<Finding> findings = furtherFindings(subject); !findings.empty()) {
        section.head("What else the run shows");
        std::ranges::for_each(findings, [&](const Finding& finding) { section.list(finding); });
    }
}

}  // namespace capp
