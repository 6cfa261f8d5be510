#include "core/systems/systems.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/city/kind.h"
#include "core/common/text.h"
#include "core/heat/kind.h"
#include "core/neighbourhood/kind.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"

namespace capp {
namespace {

void putInOrder(std::vector<Finding>& findings) {
    std::stable_sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
        return std::pair(!a.isVerdict, a.tone) < std::pair(!b.isVerdict, b.tone);
    });
}

}  // namespace

const SystemKind& systemOf(const Scenario& scenario) {
    static const std::vector<SystemKind> kinds{neighbourhoodKind(), cityKind(), heatKind()};
    return *std::ranges::find(kinds, scenario.text("study"), &SystemKind::id);
}

Result simulate(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    validate(scenario);
    return systemOf(scenario).simulate(scenario, observer, stop);
}

std::vector<std::string> warningsOf(const Scenario& scenario, std::vector<std::string> aboutData) {
    const std::string study = scenario.text("study");
    for (const Parameter* each : parametersOf(scenario)) {
        const Parameter& spec = *each;
        if (scenario.isSet(spec.key) && !spec.isUsedBy(study)) {
            aboutData.push_back(fmt::format("{} is set, but the {} study does not use it.", spec.key, study));
        }
    }
    if (scenario.text("economics.currency") != "EUR" && !scenario.isSet("economics.currency_per_eur")) {
        aboutData.push_back(
            fmt::format("Prices that are not set are euros, and are taken one for one as {}. Set "
                        "economics.currency_per_eur to convert them.",
                        scenario.text("economics.currency")));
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
    Figures figures = asKept(systemOf(result.scenario).figures(result), result);
    std::ranges::for_each(figures, [&](Figure& figure) { figure.unit = inCurrency(figure.unit, result.scenario); });
    return figures;
}

std::vector<Headline> headlinesOf(const Result& result) {
    std::vector<Headline> headlines = systemOf(result.scenario).headlines(result);
    for (Headline& each : headlines) {
        each.unit = inCurrency(each.unit, result.scenario);
        each.note = inCurrency(each.note, result.scenario);
    }
    return headlines;
}

std::vector<Finding> conclusionsOf(const Result& result) {
    std::vector<Finding> findings = systemOf(result.scenario).findings(result);
    std::ranges::for_each(findings,
                          [&](Finding& finding) { finding.text = inCurrency(finding.text, result.scenario); });
    if (result.isComplete() && result.years() < 0.95 && systemOf(result.scenario).costKey == "annual_cost_eur") {
        findings.push_back(
            {Finding::Tone::Warning,
             fmt::format(
                 "Yearly costs and savings are scaled up from {}, whose season may be far from the year's mean.",
                 counted(365 * result.years(), "day"))});
    }
    putInOrder(findings);
    return findings;
}

std::vector<Finding> findingsOf(const Result& result) {
    std::vector<Finding> findings = conclusionsOf(result);
    for (const std::string& warning : warningsOf(result.scenario, result.provenance.warnings)) {
        findings.push_back({Finding::Tone::Warning, warning});
    }
    putInOrder(findings);
    return findings;
}

std::vector<Page> pagesOf(const Scenario& scenario) {
    std::vector<Page> pages = systemOf(scenario).pages;
    for (const std::string& table : scenario.namedTables()) {
        const Parameter& first = *parametersOfNamed(table).front();
        if (scenario.uses(first.key)) {
            const auto main = first.mainKey.empty()
                                  ? pages.end()
                                  : std::ranges::find(pages, parameter(first.mainKey).table(), &Page::id);
            pages.push_back(
                {first.table(), interned(internal::ownerOf(first)), main == pages.end() ? nullptr : main->preview});
        }
    }
    return pages;
}

std::vector<std::string> sizingKeysOf(const Scenario& scenario) {
    const SystemKind& kind = systemOf(scenario);
    std::vector<std::string> keys = kind.sizesOf != nullptr ? kind.sizesOf(scenario) : std::vector<std::string>();
    return keys.empty() ? std::vector<std::string>(kind.sizingKeys.begin(), kind.sizingKeys.end()) : keys;
}

std::vector<std::string> sensitiveKeysOf(const Scenario& scenario) {
    const SystemKind& kind = systemOf(scenario);
    std::vector<std::string> keys =
        kind.sensitivitiesOf != nullptr
            ? kind.sensitivitiesOf(scenario)
            : std::vector<std::string>(kind.sensitiveKeys.begin(), kind.sensitiveKeys.end());
    std::erase_if(keys, [&](const std::string& key) { return !whyNoEffect(scenario, parameter(key)).empty(); });
    return keys;
}

std::string whyNoEffect(const Scenario& scenario, const Parameter& spec) {
    if (scenario.isReplaced(spec)) {
        return fmt::format("{} replaces it", spec.replacedBy);
    }
    const SystemKind& kind = systemOf(scenario);
    return kind.whyNoEffect != nullptr ? kind.whyNoEffect(scenario, spec) : "";
}

void putInCurrency(Plot& plot, const Scenario& scenario) {
    if (!scenario.isSet("economics.currency")) {
        return;
    }
    const auto convert = [&](std::string& text) { text = inCurrency(text, scenario); };
    std::visit(
        [&](auto& each) {
            if constexpr (requires { each.unit; }) {
                convert(each.unit);
            }
            if constexpr (requires { each.xLabel; }) {
                convert(each.xLabel);
            }
            if constexpr (requires { each.headings; }) {
                std::ranges::for_each(each.headings, convert);
                for (std::vector<Cell>& row : each.rows) {
                    std::ranges::for_each(row, [&](Cell& cell) { convert(cell.text); });
                }
            }
        },
        plot);
}

std::vector<View> viewsOf(const Scenario& scenario) {
    std::vector<View> views = systemOf(scenario).views;
    std::erase_if(views, [&](const View& view) { return view.applies != nullptr && !view.applies(scenario); });
    return views;
}

Chart chartOf(const View& view, const Result& result, Period period) {
    const Excerpt excerpt(result, view.wholeRun ? Period() : period);
    const std::string when = describePeriod(result.periodOf(excerpt.inView()), result.axis.zone);
    const bool synthetic = std::ranges::any_of(result.provenance.sources, &Source::isSyntheticWeather);
    Chart chart{std::string(view.id), std::string(view.title),
                result.scenario.name() + " · " + when + (synthetic ? " · synthetic weather" : ""), view.plot(excerpt)};
    putInCurrency(chart.plot, result.scenario);
    return chart;
}

}  // namespace capp
