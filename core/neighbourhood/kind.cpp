#include "core/neighbourhood/kind.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/devices/devices.h"
#include "core/devices/heating/heating.h"
#include "core/devices/site_limits.h"
#include "core/neighbourhood/baseline.h"
#include "core/neighbourhood/cold_spell.h"
#include "core/neighbourhood/diagram.h"
#include "core/neighbourhood/economics.h"
#include "core/neighbourhood/findings.h"
#include "core/neighbourhood/previews.h"
#include "core/neighbourhood/suggestions.h"
#include "core/neighbourhood/views.h"
#include "core/profiles/input_builder.h"
#include "core/simulation/closed_loop.h"

namespace capp {
namespace {

Result runWithBaseline(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    ClosedLoop loop(scenario, stop);
    Result result = loop.run(observer, observer ? internal::quickBaselineOf(scenario, stop) : nullptr);
    internal::runColdSpell(result, stop);
    const internal::Baselines runs = internal::baselinesOf(result, stop);
    result.baseline = runs.baseline;
    result.withoutEquipment = runs.withoutEquipment;
    return result;
}

std::vector<Headline> headlines(const Result& result) {
    const Figures figures = neighbourhoodFigures(result);
    const auto value = [&](std::string_view key) { return figureValue(figures, key); };
    const double boughtKg = value("delivered_kg") + value("road_kg");
    return {{"Peak import", value("peak_import_kw"), "kW",
             internal::isHeated(result.scenario) ? amount(value("cold_spell_peak_kw"), "kW") + " in the cold spell"
                                                 : amount(value("peak_residual_kw"), "kW") + " without storage"},
            {"Renewable share", value("renewable_percent"), "%", "of all supply", Headline::Better::Higher},
            internal::isHeated(result.scenario)
                ? Headline{"Unserved", value("unserved_kwh") + value("heat_unserved_kwh"), "kWh", "of load and heat"}
                : Headline{"Unserved load", value("unserved_kwh"), "kWh", "of " + amount(value("load_kwh"), "kWh")},
            result.scenario.number("tank.max_kg") + result.scenario.number("fleet.cars") + boughtKg > 0
                ? Headline{"Hydrogen bought", boughtKg, "kg", amount(value("made_kg"), "kg") + " made"}
                : Headline{"Saving a year", value("saving_eur"), "€", "after capital", Headline::Better::Higher},
            {"Annual cost", value("annual_cost_eur"), "€",
             result.years() < 0.95 ? "scaled from " + counted(365 * result.years(), "day")
                                   : amount(value("running_eur"), "€") + " of it running"}};
}

std::string whyNoEffectOnControl(const Scenario& scenario, std::string_view key) {
    const std::string forecast = scenario.text("control.forecast");
    if (key.find("_value_") != std::string::npos && scenario.text("control.storage_values") == "learned") {
        return "the values are learned";
    }
    if (key == "control.horizon_steps" && scenario.isSet("control.horizon_h")) {
        return "control.horizon_h replaces it";
    }
    const bool isOfOther = (key == "control.forecast_error_kw" && forecast != "bounded") ||
                           (key.ends_with("_percent") && forecast != "realistic");
    return isOfOther ? "forecasts are " + forecast : "";
}

std::string whyNoEffectOnDevices(const Scenario& scenario, const Parameter& spec) {
    if (std::string why = spec.table() == "control" ? whyNoEffectOnControl(scenario, spec.key) : ""; !why.empty()) {
        return why;
    }
    if (spec.table() == "limits" || !internal::sizeOfCeiling(spec).empty()) {
        return "it limits the design, and changes no run";
    }
    const auto all = devices();
    const Parameter& main = spec.mainKey.empty() ? spec : parameter(spec.mainKey);
    const auto owner = std::ranges::find_if(all, [&](const Device* device) { return device->owns(main); });
    std::string why;
    for (const Device* each :
         owner == all.end() ? std::vector<const Device*>() : internal::instancesOf(**owner, scenario)) {
        const std::string own = each->whyNoEffect(scenario, spec);
        if (own.empty()) {
            return {};
        }
        why = why.empty() || each->look().id == spec.table() ? own : why;
    }
    return why;
}

/// The main size of each device that is to be built, and of the connection.
std::vector<std::string> presentSizes(const Scenario& scenario) {
    std::vector<std::string> keys;
    for (const Device* device : internal::devicesByPlace(scenario)) {
        std::string lastTable;
        for (const Size& size : device->exists(scenario) ? device->sizes(scenario) : std::vector<Size>()) {
            const Parameter& spec = parameter(size.key);
            const std::string table(spec.table());
            const bool isThere = findParameter(table + ".existing") != nullptr && scenario.flag(table + ".existing");
            const bool isFirst = std::exchange(lastTable, table) != table;
            if ((size.isPart ? scenario.number(size.key) > 0 : isFirst) && !size.plannedAs.empty() && !isThere &&
                device->whyNoEffect(scenario, spec).empty()) {
                keys.push_back(size.key);
            }
        }
    }
    return keys;
}

std::vector<std::string> presentSensitivities(const Scenario& scenario) {
    std::vector<std::string> keys{"economics.discount_percent"};
    for (const Device* device : internal::devicesByPlace(scenario)) {
        if (device->exists(scenario)) {
            std::ranges::copy_if(device->uncertainKeys(scenario), std::back_inserter(keys),
                                 [&](const std::string& key) { return std::ranges::count(keys, key) == 0; });
        }
    }
    return keys;
}

std::vector<Alternative> controllers(const Scenario& scenario) {
    const std::string taker = scenario.flag("grid.connected")    ? "grid"
                              : scenario.count("fleet.cars") > 0 ? "cars"
                                                                 : "all";
    const std::string usual = "control.balancing=" + taker;
    const std::string remark =
        taker == "all" || taker == scenario.text("control.balancing")
            ? ""
            : fmt::format("leave the forecast error to the {} alone, which this scenario does not", taker);
    std::vector<Alternative> all{{"Rules", {"control.strategy=rules", usual}, false, remark},
                                 {"Tuned rules", {"control.strategy=tuned-rules", "control.balancing=all"}},
                                 {"Nominal MPC", {"control.strategy=nominal", usual}, false, remark},
                                 {"Robust MPC", {"control.strategy=robust", usual}, false, remark},
                                 {"Robust with load following", {"control.strategy=robust", "control.balancing=all"}},
                                 {"Perfect foresight", {}, true}};
    if (scenario.text("control.forecast") == "realistic") {
        all.insert(all.end() - 1, {"MPC with a perfect forecast",
                                   {"control.strategy=robust", "control.balancing=all", "control.forecast=perfect"}});
    }
    return all;
}

}  // namespace

SystemKind neighbourhoodKind() {
    return {.id = "neighbourhood",
            .columns = columnNames<StepRecord>(),
            .simulate = runWithBaseline,
            .figures = neighbourhoodFigures,
            .headlines = headlines,
            .findings = neighbourhoodFindings,
            .diagram = neighbourhoodDiagram,
            .views = neighbourhoodViews(),
            .pages = neighbourhoodPages(),
            .whatIfKeys = {"wind.rated_kw", "pv.peak_kw", "fleet.cars", "grid.import_limit_kw"},
            .sizingKeys = {"wind.rated_kw", "electrolyzer.max_kw", "grid.import_limit_kw", "pv.peak_kw", "tank.max_kg",
                           "battery.capacity_kwh"},
            .sensitiveKeys = {"households.annual_kwh", "site.wind_factor", "site.sun_factor", "fleet.daily_km",
                              "grid.import_limit_kw", "electrolyzer.kg_per_kwh", "hydrogen.delivered_eur_per_kg",
                              "fleet.cost_eur_per_kwh", "cost.wind_eur", "cost.electrolyzer_eur",
                              "economics.discount_percent"},
            .costKey = "annual_cost_eur",
            .keyFigures = {"annual_cost_eur", "unserved_kwh", "co2_kg", "self_sufficiency_percent", "delivered_kg",
                           "peak_import_kw"},
            .alternatives = controllers,
            .comparedFigures = {"settled_cost_eur", "unserved_kwh", "fuel_cell_kwh", "import_kwh", "delivered_kg",
                                "car_starts", "paid_cost_eur"},
            .checkInputs = [](const Scenario& scenario) { return buildInputs(scenario).provenance.warnings; },
            .keepsEveryCar = true,
            .columnDefaults = {{"fallback", 0}, {"at_limit", 0}},
            .sizesOf = presentSizes,
            .sensitivitiesOf = presentSensitivities,
            .whyNoEffect = whyNoEffectOnDevices,
            .suggestions = neighbourhoodSuggestions};
}

}  // namespace capp
