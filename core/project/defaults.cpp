#include "core/project/defaults.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"

namespace capp {

std::string defaultsOf(const Scenario& scenario) {
    Scenario defaults;
    for (const Parameter* spec : parametersOf(scenario)) {
        try {
            if (!scenario.isSet(spec->key) && scenario.uses(spec->key) && !spec->rule.filesMayDiffer) {
                defaults.set(spec->key, scenario.value(spec->key));
            }
        } catch (const InputError&) {  // one that follows other keys out of its range could not be pinned either
            continue;
        }
    }
    return toToml(defaults, Keys::Set, {});
}

Scenario defaultsOfFormatOne(const Scenario& scenario) {
    Scenario then;
    if (scenario.uses("grid.curtailment_eur_per_kwh")) {
        then.set("grid.curtailment_eur_per_kwh", 1.0);
        then.set("fleet.cost_eur_per_kwh", 0.6);
        then.set("economics.baseline", std::string("grid"));
    }
    if (!scenario.uses("pv.azimuth_deg")) {
        return then;
    }
    // Panels faced south and air was that of the sea, wherever a weather file put the site.
    try {
        InputBuilder inputs(scenario);
        if (inputs.position().latitude < 0) {
            then.set("pv.azimuth_deg", 180.0);
        }
        if (scenario.uses("site.elevation_m") && inputs.elevationM() != 0 && scenario.number("wind.turbines") > 0) {
            then.set("site.elevation_m", 0.0);
        }
    } catch (const InputError&) {  // its run will say what is wrong with the file
        return then;
    }
    return then;
}

Scenario internal::withDefaultsOfFormatTwo(const Scenario& scenario, Scenario then) {
    if (!scenario.uses("wind.curve")) {
        return then;
    }
    // Turbines of every size had the curve and the price of the 100 kW class.
    std::vector<std::string> tables = scenario.namedTables("wind");
    tables.emplace_back("wind");
    if (std::ranges::any_of(tables, [&](const std::string& table) {
            return scenario.number(table + ".turbines") > 0 && megawattShare(scenario.number(table + ".rated_kw")) > 0;
        })) {
        then.set("wind.curve", std::string("small"));
        if (!then.isSet("cost.wind_eur") && !scenario.isSet("cost.wind_eur")) {
            then.set("cost.wind_eur", scenario.text("economics.prices") == "2050" ? 4050.0 : 4500.0);
        }
    }
    return then;
}

std::vector<std::string> pinDefaults(Scenario& scenario, const Scenario& then) {
    std::vector<std::string> keys;
    for (const Parameter* spec : parametersOf(then)) {
        if (then.isSet(spec->key) && !scenario.isSet(spec->key) &&
            (spec->rule.filesMayDiffer || scenario.value(spec->key) != then.setting(spec->key))) {
            scenario.set(spec->key, then.setting(spec->key));
            keys.emplace_back(spec->key);
        }
    }
    return keys;
}

std::string noticeOfPins(const Scenario& scenario, const std::vector<std::string>& keys) {
    std::vector<std::string> parts;
    for (const std::string& key : keys) {
        const Parameter& spec = parameter(key);
        parts.push_back(fmt::format("{} stays {} (today: {})", key, describe(spec, scenario.value(key)),
                                    describeDefault(spec, scenario)));
    }
    return fmt::format("{} keeps the defaults that it was saved with: {}.", cited(scenario.name()),
                       joined(parts, "; "));
}

}  // namespace capp
