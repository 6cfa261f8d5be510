#include <algorithm>
#include <set>

#include "core/common/text.h"
#include "core/report/sections.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"

namespace capp {
namespace {

std::string valueWords(const Scenario& scenario, const Parameter& spec) {
    const std::string words = describe(spec, scenario.value(spec.key));
    return spec.isNumeric() || spec.kind == Kind::Timetable || spec.kind == Kind::List ? inCurrency(words, scenario)
                                                                                       : words;
}

/// The city's and the building's own keys take their owner from their form.
std::string labelOf(const Scenario& scenario, const Parameter& spec) {
    const std::vector<Page>& pages = systemOf(scenario).pages;
    const auto page = std::ranges::find(pages, spec.pageId(scenario.text("study")), &Page::id);
    const bool lacksOwner =
        (spec.table() == "city" || spec.table() == "heat") && page != pages.end() && page->title != spec.label;
    return lacksOwner ? std::string(page->title) + ": " + uncapitalised(spec.label) : fullLabel(spec);
}

std::string originOf(const Scenario& scenario, const Parameter& spec) {
    return scenario.isSet(spec.key) ? "set in this scenario"
           : spec.source.empty()    ? "default"
                                    : "default: " + std::string(spec.source);
}

}  // namespace

void addAssumptions(Section& section, const Subject& subject) {
    const Result& result = subject.result();
    const Scenario& scenario = result.scenario;
    std::set<std::string, std::less<>> keys;
    for (const std::vector<std::string>& some : {subject.assumedKeys(), sensitiveKeysOf(scenario)}) {
        std::ranges::copy_if(some, std::inserter(keys, keys.end()),
                             [](const std::string& key) { return !key.ends_with("_factor"); });
    }
    DataTable inForce{{"Assumption", "Value", "Source"}};
    for (const Page& page : pagesOf(scenario)) {
        for (const Parameter* spec : parametersOn(scenario, page.id)) {
            // The files have a table of their own.
            const bool isGiven = scenario.isSet(spec->key) && spec->key != "name" && spec->kind != Kind::File;
            if (isGiven || (keys.contains(spec->key) && whyNoEffect(scenario, *spec).empty())) {
                inForce.rows.push_back(
                    {{labelOf(scenario, *spec)}, {valueWords(subject.scenario(), *spec)}, {originOf(scenario, *spec)}});
            }
        }
    }
    section.show({{"assumptions", "What was set, and the defaults that matter", "", inForce,
                   "A default is CaPP Studio's own, and was not checked for this site."}});
    DataTable sources{{"Data", "Source"}};
    for (const Source& source : result.provenance.sources) {
        sources.rows.push_back({{source.input}, {source.origin}});
    }
    if (!sources.rows.empty()) {
        section.show({{"sources", "Where the data come from", "", sources}});
    }
    if (const std::vector<std::string> warnings = warningsOf(scenario, result.provenance.warnings); !warnings.empty()) {
        section.head("Warnings about the inputs");
        std::ranges::for_each(warnings, [&](const std::string& text) {
            section.list({Finding::Tone::Warning, inFormWords(text)});
        });
    }
}

DataTable inputTable(const Scenario& scenario) {
    DataTable table{{"Input", "Value", "Key", "Source"}};
    for (const Page& page : pagesOf(scenario)) {
        table.rows.push_back({{std::string(page.title)}});
        for (const Parameter* spec : parametersOn(scenario, page.id)) {
            const bool showsOnlyIfSet = spec->kind == Kind::File || spec->onlyIfSet;
            if ((!showsOnlyIfSet || scenario.isSet(spec->key)) && !scenario.isReplaced(*spec)) {
                table.rows.push_back({{std::string(spec->label)},
                                      {valueWords(scenario, *spec)},
                                      {std::string(spec->key)},
                                      {originOf(scenario, *spec)}});
            }
        }
    }
    return table;
}

}  // namespace capp
