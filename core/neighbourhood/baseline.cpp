#include "core/neighbourhood/baseline.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <numeric>
#include <tuple>

#include <fmt/format.h>

#include "core/common/numerics.h"
#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"
#include "core/simulation/closed_loop.h"

namespace capp {
namespace {

/// Edits and a study's designs mostly leave the baseline as it was, so the last ones are kept.
std::shared_ptr<const Result> keptRun(const Scenario& scenario, const StopFlag* stop) {
    constexpr size_t mostKept = 8;
    static std::mutex guard;
    static std::vector<std::shared_ptr<const Result>> kept;
    {
        const std::scoped_lock lock(guard);
        const auto found = std::ranges::find_if(kept, [&](const auto& each) { return each->scenario == scenario; });
        if (found != kept.end()) {
            std::rotate(found, found + 1, kept.end());
            return kept.back();
        }
    }
    auto result = std::make_shared<const Result>(ClosedLoop(scenario, stop).run());
    const std::scoped_lock lock(guard);
    if (kept.size() == mostKept) {
        kept.erase(kept.begin());
    }
    return kept.emplace_back(std::move(result));
}

using RunPtr = std::shared_ptr<const Result>;

bool hasExistingEquipment(const Scenario& scenario) {
    return std::ranges::any_of(
               internal::devicesOf(scenario),
               [&](const Device* device) { return device->isExisting(scenario) && device->exists(scenario); }) ||
           std::ranges::any_of(scenario.namedTables(), [&](const std::string& table) {
               const Parameter* flag = findParameter(table + ".existing");
               return flag != nullptr && flag->mainKey.empty() && scenario.flag(flag->key);
           });
}

bool isOfControl(const Parameter& spec) {
    return spec.table() == "control" || spec.key == "series.forecast_error";
}

/// For a site with nothing to control, where they do as well as plans and are far quicker.
Scenario underPlainRules(Scenario scenario) {
    for (const Parameter& spec : parameters()) {
        if (isOfControl(spec)) {
            scenario.set(spec.key, {});
        }
    }
    scenario.set("control.strategy", std::string("rules"));
    scenario.set("control.horizon_steps", 1.0);
    scenario.set("control.forecast_error_kw", 0.0);
    return scenario;
}

/// It keeps the design's control, and has a connection without end.
Scenario withNothingBuilt(Scenario scenario, const std::string& supply, const std::string& alone) {
    for (const Device* device : devices()) {
        internal::changeEach(*device, scenario,
                             [&](Scenario& view, std::string_view /*table*/) { device->toBaseline(view); });
    }
    scenario.set("economics.baseline", {});
    scenario.set("economics.baseline_scenario", {});
    const std::vector<Scenario> groups = internal::viewsOfEach(internal::heatingDevice(), scenario);
    const char* heating =
        std::ranges::all_of(groups, internal::hasBoiler) ? " and gas boilers" : " and today's heating";
    scenario.set("name", hasExistingEquipment(scenario) ? supply + " and what is there already"
                         : groups.empty()               ? alone
                                                        : supply + heating);
    return scenario;
}

/// The site as it would be without the project, before its connection is sized.
Scenario siteAsItIs(const Scenario& design, const StopFlag* stop) {
    const std::string kind = design.text("economics.baseline");
    if (kind == "scenario") {
        Scenario other = *std::get<OtherScenario>(design.value("economics.baseline_scenario")).scenario;
        for (const char* key :
             {"economics.discount_percent", "economics.project_years", "economics.electricity_escalation_percent",
              "economics.fuel_escalation_percent", "economics.lost_load_eur_per_kwh", "hydrogen.road_eur_per_kg",
              "grid.outages", "grid.critical_fraction"}) {
            other.set(key, design.value(key));
        }
        other.set("economics.baseline", {});
        other.set("economics.baseline_scenario", {});
        return other;
    }
    if (kind == "grid") {
        return withNothingBuilt(design, "The grid", "Grid only");
    }
    Scenario scenario = withNothingBuilt(design, "A generator", "A generator alone");
    scenario.set("grid.outages", {});
    if (!internal::hasAny(*internal::deviceCalled("generator"), scenario)) {
        constexpr double spareShare = 0.1;
        const double peakKw =
            std::max(std::ranges::max(keptRun(underPlainRules(scenario), stop)->steps["grid_kw"]), 0.0);
        scenario.set("generator.max_kw", std::min(std::ceil((1 + spareShare) * peakKw), anyPower.high));
        scenario.set("generator.existing", {});
        scenario.set("generator.min_fraction", 0.0);  // it is chosen to follow the load all the way down
    }
    scenario.set("grid.connected", false);
    return scenario;
}

/// How far a run falls short while its grid is up.
struct Shortage {
    std::vector<double> unservedKwh{};  ///< in each step
    double missedKwh = unlimited;       ///< by electric cars

    Shortage() = default;
    explicit Shortage(const Result& result) : missedKwh(result.steps.total("ev_missed_kwh")) {
        std::ranges::transform(result.steps["unserved_kw"], result.steps["grid_up"], std::back_inserter(unservedKwh),
                               [&](double kw, double up) { return result.axis.stepHours() * kw * up; });
        if (result.steps.has("heating_cut_kw")) {
            const std::array columns{result.steps["heating_cut_kw"], result.steps["grid_up"]};
            for (size_t k = 0; k < unservedKwh.size(); ++k) {
                unservedKwh[k] += result.axis.stepHours() * columns[0][k] * columns[1][k];
            }
        }
    }
};

/// By how much the run's connection must grow to fall no more short than is allowed; 0 if it need not.
double missingKw(const Result& result, const Shortage& allowed) {
    constexpr double leastKwh = 0.05;
    constexpr double driversShare = 0.01;
    constexpr double stepForDrivers = 0.25;
    const Shortage own(result);
    const double allowedKwh = sum(allowed.unservedKwh);
    if (sum(own.unservedKwh) > (1 + tolerance::slight) * allowedKwh + leastKwh) {
        const auto servedWith = [&](double kwh) {
            return std::accumulate(own.unservedKwh.begin(), own.unservedKwh.end(), 0.0,
                                   [&](double total, double each) { return total + std::min(each, kwh); });
        };
        return solveRising(servedWith, sum(own.unservedKwh) - allowedKwh, 0, std::ranges::max(own.unservedKwh), 40) /
               result.axis.stepHours();
    }
    const double limitKw = result.scenario.number("grid.import_limit_kw");
    const bool holdsCarsBack =
        own.missedKwh > allowed.missedKwh + driversShare * result.steps.total("ev_trip_kwh") + 1 &&
        std::ranges::max(result.steps["grid_kw"]) > limitKw - tolerance::slight;
    return holdsCarsBack ? stepForDrivers * std::max(limitKw, result.scenario.number("ev.charger_kw")) : 0;
}

RunPtr withLimit(const RunPtr& run, std::string_view key, double kw) {
    auto result = std::make_shared<Result>(*run);
    result->scenario.set(key, std::clamp(kw, 0.0, anyPower.high));
    return result;
}

/// With a connection of `leastKw`, or as much more as it takes to fall no more short than is allowed.
RunPtr onConnection(Scenario scenario, bool isPlanned, double leastKw, const Shortage& allowed, const StopFlag* stop) {
    constexpr const char* key = "grid.import_limit_kw";
    constexpr const char* byTime = "grid.import_limit_by_time";
    if (!isPlanned) {
        scenario = underPlainRules(std::move(scenario));
        Scenario open = scenario;
        open.set(key, anyPower.high);
        open.set(byTime, {});
        const RunPtr run = keptRun(open, stop);
        const double peakKw = std::ranges::max(run->steps["grid_kw"]);
        const bool mayHoldBack = sum(allowed.unservedKwh) > 0 || run->steps.has("ev_kw");
        if (leastKw == 0 || !mayHoldBack || (peakKw <= leastKw && !scenario.isSet(byTime))) {
            return withLimit(run, key, std::max(peakKw, leastKw));
        }
    }
    constexpr int mostRuns = 5;
    scenario.set(key, leastKw);
    RunPtr run = keptRun(scenario, stop);
    for (int runs = 1; runs < mostRuns && missingKw(*run, allowed) > 0; ++runs) {
        if (scenario.isSet(byTime)) {
            scenario.set(byTime, {});
        } else {
            // A round size lets designs that differ little share the run.
            const double kw = scenario.number(key) + missingKw(*run, allowed);
            const double grain = roundStep(kw / 500);
            scenario.set(key, std::min(grain * std::ceil(kw / grain - tolerance::nothing), anyPower.high));
        }
        run = keptRun(scenario, stop);
    }
    return run;
}

/// Where today's connection is not given, a baseline has the export capacity that it uses.
RunPtr withExportCut(const RunPtr& run, const Scenario& design) {
    return design.number("grid.existing_kw") > 0
               ? run
               : withLimit(run, "grid.export_limit_kw", -std::ranges::min(run->steps["grid_kw"]));
}

RunPtr asItIs(const Scenario& design, const Shortage& allowed, const StopFlag* stop) {
    Scenario scenario = siteAsItIs(design, stop);
    const std::string kind = design.text("economics.baseline");
    if (kind == "scenario") {
        try {
            return keptRun(scenario, stop);
        } catch (const InputError& error) {
            throw InputError(fmt::format("economics.baseline_scenario: {}", error.what()),
                             "economics.baseline_scenario");
        }
    }
    const bool isPlanned = hasExistingEquipment(scenario);
    if (kind == "generator") {
        return keptRun(isPlanned ? scenario : underPlainRules(scenario), stop);
    }
    double leastKw = design.number("grid.existing_kw");
    if (leastKw > 0) {
        scenario.set("grid.export_limit_kw",
                     std::min(design.number("grid.export_limit_kw"), design.number("grid.existing_export_kw")));
    } else if (isPlanned) {  // what is there has a connection, and the design's is all that is known of it
        leastKw = design.number("grid.import_limit_kw");
    }
    return withExportCut(onConnection(scenario, isPlanned, leastKw, allowed, stop), design);
}

RunPtr withDesignsControl(const Result& result, const RunPtr& baseline, const StopFlag* stop) {
    const Scenario& design = result.scenario;
    const std::string kind = design.text("economics.baseline");
    Scenario scenario = siteAsItIs(design, stop);
    bool isPlanned = kind == "scenario" || hasExistingEquipment(scenario);
    for (const Device* device : devices()) {
        internal::changeEach(*device, scenario, [&](Scenario& view, std::string_view table) {
            isPlanned = device->runAsIn(internal::asMain(design, table), view) || isPlanned;
        });
    }
    for (const Parameter& spec : parameters()) {
        // What a store is worth belongs to the site that has it.
        if (isOfControl(spec) && !spec.unit.starts_with("€")) {
            scenario.set(spec.key, design.setting(spec.key));
        }
    }
    if (!scenario.flag("grid.connected") || !design.flag("grid.connected")) {
        return !isPlanned ? baseline
               : scenario.flag("grid.connected") && kind == "grid"
                   ? withExportCut(onConnection(scenario, true, baseline->scenario.number("grid.import_limit_kw"),
                                                Shortage(*baseline), stop),
                                   design)
                   : keptRun(scenario, stop);
    }
    // A connection that is larger than the baseline's is the equipment's, if the design uses it.
    const auto [leastKw, mostKw] = std::ranges::minmax(result.steps["grid_kw"]);
    const auto limitKw = [&](std::string_view key, double usedKw) {
        return usedKw > baseline->scenario.number(key) + tolerance::slight ? baseline->scenario.number(key)
                                                                           : design.number(key);
    };
    const bool isExportKnown = kind == "scenario" || design.number("grid.existing_kw") > 0;
    scenario.set("grid.export_limit_kw", limitKw("grid.export_limit_kw", isExportKnown ? -leastKw : 0));
    scenario.set("grid.import_limit_by_time", design.setting("grid.import_limit_by_time"));
    const RunPtr run =
        onConnection(scenario, isPlanned, limitKw("grid.import_limit_kw", mostKw), Shortage(result), stop);
    return isExportKnown ? run : withLimit(run, "grid.export_limit_kw", limitKw("grid.export_limit_kw", -leastKw));
}

/// Of all devices but the connection.
std::vector<std::tuple<std::string, std::string, double, bool>> equipmentListOf(const Scenario& scenario) {
    std::vector<std::tuple<std::string, std::string, double, bool>> all;
    for (const Device* device : internal::devicesOf(scenario)) {
        for (const Purchase& each : device->purchases(scenario, [](std::string_view /*column*/) { return 0.0; })) {
            if (device->look().isBought && each.size > 0) {
                all.emplace_back(each.id, each.name, each.size, each.existing);
            }
        }
    }
    return all;
}

}  // namespace

std::shared_ptr<const Result> baselineOf(const Scenario& scenario, const StopFlag* stop) {
    return asItIs(scenario, {}, stop);
}

std::shared_ptr<const Result> internal::quickBaselineOf(const Scenario& scenario, const StopFlag* stop) {
    return scenario.text("economics.baseline") != "scenario" && hasExistingEquipment(scenario)
               ? nullptr
               : baselineOf(scenario, stop);
}

internal::Baselines internal::baselinesOf(const Result& design, const StopFlag* stop) {
    const RunPtr baseline = asItIs(design.scenario, Shortage(design), stop);
    if (buildsNothing(design, *baseline)) {
        return {baseline, nullptr};
    }
    const RunPtr other = withDesignsControl(design, baseline, stop);
    return {baseline, other->scenario.sameInputs(baseline->scenario) ? baseline : other};
}

bool internal::buildsNothing(const Result& design, const Result& baseline) {
    const auto own = equipmentListOf(design.asRun());
    const auto others = equipmentListOf(baseline.asRun());
    // A baseline may have a generator that the design lacks, but to do without another scenario's equipment is a choice
    // of equipment too.
    return design.scenario.text("economics.baseline") == "scenario"
               ? own == others
               : std::ranges::all_of(own, [&](const auto& each) { return std::ranges::count(others, each) > 0; });
}

}  // namespace capp
