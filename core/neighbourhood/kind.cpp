#include "core/neighbourhood/kind.h"

#include "core/common/text.h"
#include "core/dispatch/closed_loop.h"
#include "core/neighbourhood/diagram.h"
#include "core/neighbourhood/economics.h"
#include "core/neighbourhood/findings.h"
#include "core/neighbourhood/previews.h"
#include "core/neighbourhood/views.h"
#include "core/profiles/input_builder.h"

namespace capp {
namespace {

Result run(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    return ClosedLoop(scenario, stop).run(observer);
}

std::vector<Headline> headlines(const Result& result) {
    const Summary total = summarise(result);
    const Economics money = economicsOf(result);
    return {{"Peak import", total.peakImportKw, "kW", amount(total.peakResidualKw, "kW") + " without storage"},
            {"Renewable share", total.renewablePercent, "%", "of all supply", Headline::Better::Higher},
            {"Unserved load", total.unservedKwh, "kWh", "of " + amount(total.loadKwh, "kWh")},
            {"Hydrogen bought", total.deliveredKg + total.roadKg, "kg", amount(total.madeKg, "kg") + " made"},
            {"Cost a year", money.annualEur, "€",
             result.years() < 0.95 ? "scaled from " + counted(365 * result.years(), "day")
                                   : amount(money.runningEur, "€") + " of it running"}};
}

std::vector<Alternative> controllers(const Scenario& scenario) {
    const std::string usual = scenario.flag("grid.connected") ? "control.balancing=grid" : "control.balancing=cars";
    return {{"Rules", {"control.strategy=rules", usual}},
            {"Nominal MPC", {"control.strategy=nominal", usual}},
            {"Robust MPC", {"control.strategy=robust", usual}},
            {"Robust with load following", {"control.strategy=robust", "control.balancing=all"}},
            {"Perfect foresight", {}, true}};
}

}  // namespace

SystemKind neighbourhoodKind() {
    return {.id = "neighbourhood",
            .columns = columnNames<StepRecord>(),
            .simulate = run,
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
                                "car_starts"},
            .checkInputs = [](const Scenario& scenario) { return buildInputs(scenario).provenance.warnings; }};
}

}  // namespace capp
