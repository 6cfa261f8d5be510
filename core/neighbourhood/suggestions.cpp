#include "core/neighbourhood/suggestions.h"

#include <algorithm>

#include "core/devices/devices.h"
#include "core/scenario/scenario_reader.h"

namespace capp {
namespace {

std::vector<Suggestion> controlSuggestions(const Scenario& scenario) {
    std::vector<Suggestion> all;
    const auto suggest = [&](bool applies, const char* text, const char* setting) {
        if (applies) {
            all.push_back({text, {setting}});
        }
    };
    const bool hasRules = scenario.text("control.strategy") == "rules";
    suggest(hasRules, "Plan ahead with robust MPC instead of rules", "control.strategy=robust");
    suggest(scenario.text("control.balancing") != "all", "Let all devices follow the forecast error",
            "control.balancing=all");
    suggest(scenario.text("control.storage_values") != "learned", "Learn the worth of stored energy from the site",
            "control.storage_values=learned");
    const double aheadHours =
        static_cast<double>(controlOf(scenario).horizonSteps) * scenario.number("time.step_minutes") / 60;
    suggest(!hasRules && aheadHours < 24, "Look a whole day ahead", "control.horizon_h=24");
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

}  // namespace capp
