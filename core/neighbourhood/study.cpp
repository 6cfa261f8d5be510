#include "core/neighbourhood/study.h"

#include "core/neighbourhood/diagram.h"
#include "core/neighbourhood/findings.h"
#include "core/neighbourhood/previews.h"
#include "core/neighbourhood/summary.h"
#include "core/neighbourhood/views.h"
#include "core/simulation/closed_loop.h"

namespace capp {
namespace {

Result run(const Scenario& scenario, const StepObserver& observer, const StopFlag* stop) {
    return ClosedLoop(scenario, stop).run(observer);
}

std::vector<Headline> headlines(const Result& result) {
    const Summary total = summarise(result);
    const bool isYear = std::abs(result.years() - 1) < 0.01;
    return {{"Peak import", total.peakImportKw, "kW", amount(total.peakResidualKw, "kW") + " without storage"},
            {"Renewable share", total.renewablePercent, "%", "of all supply", Headline::Better::Higher},
            {"Unserved load", total.unservedKwh, "kWh", "of " + amount(total.loadKwh, "kWh")},
            {"Hydrogen bought", total.deliveredKg + total.roadKg, "kg", amount(total.madeKg, "kg") + " made"},
            {"Running cost", total.costEur, "€", isYear ? "a year" : "over the run"}};
}

}  // namespace

Study neighbourhoodStudy() {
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
            .costKey = "cost_eur"};
}

}  // namespace capp
