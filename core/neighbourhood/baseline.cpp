#include "core/neighbourhood/baseline.h"

#include <algorithm>
#include <cmath>
#include <mutex>

#include <fmt/format.h>

#include "core/devices/devices.h"
#include "core/dispatch/closed_loop.h"

namespace capp {
namespace {

/// Edits and a study's designs mostly leave the baseline as it was, so the last ones are kept.
std::shared_ptr<const Result> keptRun(const Scenario& scenario, const StopFlag* stop) {
    constexpr size_t mostKept = 3;
    static std::mutex guard;
    static std::vector<std::shared_ptr<const Result>> kept;
    {
        const std::scoped_lock lock(guard);
        const auto found = std::ranges::find_if(kept, [&](const auto& each) { return each->scenario == scenario; });
        if (found != kept.end()) {
            return *found;
        }
    }
    auto result = std::make_shared<const Result>(ClosedLoop(scenario, stop).run());
    const std::scoped_lock lock(guard);
    if (kept.size() == mostKept) {
        kept.erase(kept.begin());
    }
    return kept.emplace_back(std::move(result));
}

Scenario withNothingBuilt(Scenario scenario) {
    for (const Device* device : devices()) {
        device->toBaseline(scenario);
    }
    for (const Parameter& spec : parameters()) {
        if (spec.table() == "control" || spec.key == "series.forecast_error" ||
            spec.key.starts_with("economics.baseline")) {
            scenario.set(spec.key, {});
        }
    }
    scenario.set("control.strategy", std::string("rules"));
    scenario.set("control.horizon_steps", 1.0);
    scenario.set("control.forecast_error_kw", 0.0);
    return scenario;
}

std::string nameWith(const Scenario& scenario, const std::string& supply, const std::string& alone) {
    const bool hasMore = std::ranges::any_of(devices(),
                                             [&](const Device* device) {
                                                 return device->isExisting(scenario) && device->exists(scenario);
                                             }) ||
                         std::ranges::any_of(scenario.namedTables(), [&](const std::string& table) {
                             return findParameter(table + ".existing") != nullptr && scenario.flag(table + ".existing");
                         });
    return hasMore ? supply + " and what is there already" : alone;
}

std::shared_ptr<const Result> gridBaseline(const Scenario& design, const StopFlag* stop) {
    Scenario scenario = withNothingBuilt(design);
    scenario.set("name", nameWith(scenario, "The grid", "Grid only"));
    auto result = std::make_shared<Result>(*keptRun(scenario, stop));
    const auto [leastKw, mostKw] = std::ranges::minmax(result->steps["grid_kw"]);
    result->scenario.set("grid.import_limit_kw", std::max(mostKw, design.number("grid.existing_kw")));
    result->scenario.set("grid.export_limit_kw", std::max(-leastKw, 0.0));
    return result;
}

std::shared_ptr<const Result> generatorBaseline(const Scenario& design, const StopFlag* stop) {
    constexpr double spareShare = 0.1;
    Scenario scenario = withNothingBuilt(design);
    if (scenario.number("generator.max_kw") == 0) {
        const double peakKw = gridBaseline(design, stop)->scenario.number("grid.import_limit_kw");
        scenario.set("generator.max_kw", std::min(std::ceil((1 + spareShare) * peakKw), anyPower.high));
        scenario.set("generator.existing", {});
    }
    scenario.set("generator.min_fraction", 0.0);  // without a store, it must follow the load all the way down
    scenario.set("grid.connected", false);
    scenario.set("name", nameWith(scenario, "A generator", "A generator alone"));
    return keptRun(scenario, stop);
}

}  // namespace

std::shared_ptr<const Result> baselineOf(const Scenario& scenario, const StopFlag* stop) {
    const std::string kind = scenario.text("economics.baseline");
    if (kind != "scenario") {
        return kind == "grid" ? gridBaseline(scenario, stop) : generatorBaseline(scenario, stop);
    }
    Scenario other = *std::get<OtherScenario>(scenario.value("economics.baseline_scenario")).scenario;
    for (const char* key :
         {"economics.discount_percent", "economics.project_years", "economics.electricity_escalation_percent",
          "economics.fuel_escalation_percent", "hydrogen.road_eur_per_kg"}) {
        other.set(key, scenario.value(key));
    }
    for (const char* key : {"economics.baseline", "economics.baseline_scenario"}) {
        other.set(key, {});
    }
    try {
        return keptRun(other, stop);
    } catch (const InputError& error) {
        throw InputError(fmt::format("economics.baseline_scenario: {}", error.what()), "economics.baseline_scenario");
    }
}

}  // namespace capp
