#include "core/neighbourhood/suggestions.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/scenario/scenario_reader.h"

namespace capp {
namespace {

double aheadHours(const Scenario& scenario) {
    return static_cast<double>(controlOf(scenario).horizonSteps) * scenario.number("time.step_minutes") / 60;
}

std::vector<Suggestion> controlSuggestions(const Scenario& scenario) {
    std::vector<Suggestion> all;
    const auto suggest = [&](bool applies, const char* text, const char* setting) {
        if (applies) {
            all.push_back({text, {setting}});
        }
    };
    const bool hasRules = controlOf(scenario).strategy == Strategy::Rules;
    suggest(hasRules, "Plan ahead with robust MPC instead of rules", "control.strategy=robust");
    suggest(scenario.text("control.balancing") != "all", "Let all devices follow the forecast error",
            "control.balancing=all");
    suggest(scenario.text("control.storage_values") != "learned", "Learn the worth of stored energy from the site",
            "control.storage_values=learned");
    suggest(!hasRules && aheadHours(scenario) < 24, "Look a whole day ahead", "control.horizon_h=24");
    suggest(scenario.number("grid.curtailment_eur_per_kwh") > 0, "Curtail wherever that is cheapest, without a penalty",
            "grid.curtailment_eur_per_kwh=0");
    return all;
}

}  // namespace

std::vector<Suggestion> neighbourhoodSuggestions(const Scenario& scenario,
                                                 const std::map<std::string, double>& figures) {
    std::vector<Suggestion> all = controlSuggestions(scenario);
    for (const Device* device : internal::devicesByPlace(scenario)) {
        std::ranges::move(device->suggestions(scenario, figures), std::back_inserter(all));
    }
    std::erase_if(all, [&](const Suggestion& each) {
        try {
            ScenarioReader reader(scenario);
            std::ranges::for_each(each.settings, [&](const std::string& setting) { reader.assign(setting); });
            return reader.validated().sameInputs(scenario);
        } catch (const InputError&) {
            return true;
        }
    });
    return all;
}

std::string internal::controlWords(const Scenario& scenario) {
    const Control control = controlOf(scenario);
    const std::vector<Choice>& strategies = parameter("control.strategy").choices;
    const std::string_view strategy =
        std::ranges::find(strategies, scenario.text("control.strategy"), &Choice::value)->label;
    return fmt::format(
        "Control: {}{}, with {} storage values. {} the forecast error.", uncapitalised(std::string(strategy)),
        control.strategy == Strategy::Rules ? "" : fmt::format(" {} ahead", amount(aheadHours(scenario), "h")),
        control.learnsValues ? "learned" : "fixed",
        control.balancing == Balancing::All    ? "All devices follow"
        : control.balancing == Balancing::Cars ? "The cars follow"
                                               : "The grid takes");
}

std::vector<std::string> internal::bestControlSettings(const Scenario& scenario) {
    Scenario planned = scenario;
    planned.set("control.strategy", std::string("robust"));
    std::vector<std::string> settings;
    if (controlOf(scenario).strategy == Strategy::Rules) {
        settings.emplace_back("control.strategy=robust");
    }
    for (const Suggestion& each : controlSuggestions(planned)) {
        std::ranges::copy(each.settings, std::back_inserter(settings));
    }
    return settings;
}

}  // namespace capp
