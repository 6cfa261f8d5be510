#include "core/neighbourhood/heat_findings.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"
#include "core/neighbourhood/cold_spell.h"

namespace capp::internal {
namespace {

/// The same homes as a group whose heat pumps are there already. Their cooling stays with the households.
Suggestion asHeatedGroup(const Run& run, double homes) {
    constexpr double kwhPerKw = 1300;  // a pump then meets the peak of a usual winter
    const Scenario& scenario = run.scenario();
    const std::string table = isHeated(scenario) ? "heating.converted" : "heating";
    const double kwh = std::round(scenario.number("households.heating_w_per_k") *
                                  run.result().provenance.fact(fact::degreeHours) / 1000);
    const double spaceKwh = std::isnan(kwh) ? scenario.number("heating.space_kwh") : kwh;
    Suggestion change{"Convert",
                      {scenario.number("households.cooling_w_per_k") > 0 ? "households.heating_w_per_k=0"
                                                                         : "households.heat_pump_share=0"}};
    for (const std::string& setting :
         {fmt::format("homes={}", homes), fmt::format("space_kwh={}", spaceKwh),
          fmt::format("heat_pump_kw={}",
                      std::ceil(homes * (spaceKwh + scenario.number("heating.hot_water_kwh")) / kwhPerKw)),
          std::string("top_up=heater"), std::string("control=thermostat"), std::string("network=false"),
          std::string("existing=true")}) {
        change.settings.push_back(fmt::format("{}.{}", table, setting));
    }
    return change;
}

}  // namespace

std::vector<Finding> heatFindingsOf(const Run& run) {
    const Scenario& scenario = run.scenario();
    std::vector<Finding> found = coldSpellFindings(run.result());
    const double households = scenario.number("households.count");
    if (const double homes = households * scenario.number("households.heat_pump_share");
        homes > 0 && scenario.number("households.heating_w_per_k") > 0) {
        found.push_back(
            {.tone = Finding::Tone::Warning,
             .text = fmt::format(
                 "households.heat_pump_share understates the peak: it has no hot water, no morning rise and no cold "
                 "spell, "
                 "and gives about 1.1 kW a home where 1.7 is measured. A group of heated homes has those.{}",
                 isHeated(scenario) ? " Its heat pumps also come on top of the groups'." : ""),
             .remedy = asHeatedGroup(run, std::max(std::round(homes), 1.0))});
    }
    if (heatedHomes(scenario) > households) {
        found.push_back(
            {Finding::Tone::Warning,
             fmt::format("{} are heated, but households.count is {}. The run has no other electricity for the rest.",
                         counted(heatedHomes(scenario), "home"), grouped(households))});
    }
    const auto isNetwork = [](const Scenario& group) { return group.flag("heating.network"); };
    if (givesWasteHeat(scenario) && std::ranges::none_of(viewsOfEach(heatingDevice(), scenario), isNetwork)) {
        found.push_back(
            {Finding::Tone::Note, "No waste heat is used, since only a network can take it: see heating.network."});
    }
    return found;
}

}  // namespace capp::internal
