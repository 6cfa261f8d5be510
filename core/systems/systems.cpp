#include "core/systems/systems.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/city/kind.h"
#include "core/common/text.h"
#include "core/heat/kind.h"
#include "core/neighbourhood/kind.h"
#include "core/scenario/validation.h"

namespace capp {

const SystemKind& systemOf(const Scenario& scenario) {
    static const std::vector<SystemKind> studies{neighbourhoodKind(), cityKind(), heatKind()};
    return *std::ranges::find(studies, scenario.text("study"), &SystemKind::id);
}

Result simulate(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    validate(scenario);
    return systemOf(scenario).simulate(scenario, observer, stop);
}

std::vector<std::string> warningsOf(const Scenario& scenario, std::vector<std::string> aboutData) {
    const std::string study = scenario.text("study");
    for (const Parameter& spec : parameters()) {
        if (scenario.isSet(spec.key) && !spec.isUsedBy(study)) {
            aboutData.push_back(fmt::format("{} is set, but the {} study does not use it.", spec.key, study));
        }
    }
    std::set<std::string> seen;
    std::erase_if(aboutData, [&](const std::string& warning) { return !seen.insert(warning).second; });
    return aboutData;
}

std::vector<std::string> checkInputs(const Scenario& scenario) {
    validate(scenario);
    return warningsOf(scenario, systemOf(scenario).checkInputs(scenario));
}

Figures figuresOf(const Result& result) {
    return systemOf(result.scenario).figures(result);
}

std::vector<Finding> findingsOf(const Result& result) {
    std::vector<Finding> findings = systemOf(result.scenario).findings(result);
    for (const std::string& warning : warningsOf(result.scenario, result.provenance.warnings)) {
        findings.push_back({Finding::Tone::Warning, warning});
    }
    if (result.isComplete() && result.years() < 0.95 && systemOf(result.scenario).costKey == "annual_cost_eur") {
        findings.push_back(
            {Finding::Tone::Note,
             fmt::format(
                 "Yearly costs and savings are scaled up from {}, whose season may be far from the year's mean.",
                 counted(365 * result.years(), "day"))});
    }
    std::stable_sort(findings.begin(), findings.end(),
                     [](const Finding& a, const Finding& b) { return a.tone < b.tone; });
    return findings;
}

std::vector<View> viewsOf(const Scenario& scenario) {
    std::vector<View> views = systemOf(scenario).views;
    std::erase_if(views, [&](const View& view) { return view.applies != nullptr && !view.applies(scenario); });
    return views;
}

Chart chartOf(const View& view, const Result& result, Period period) {
    const Excerpt excerpt(result, view.wholeRun ? Period() : period);
    const std::string when = describePeriod(result.periodOf(excerpt.inView()), result.axis.zone);
    const bool synthetic = std::ranges::any_of(result.provenance.sources, [](const Source& source) {
        return source.input == "Weather" && source.origin.starts_with("Synthetic");
    });
    return {std::string(view.id), std::string(view.title),
            result.scenario.name() + " · " + when + (synthetic ? " · synthetic weather" : ""), view.plot(excerpt)};
}

}  // namespace capp
