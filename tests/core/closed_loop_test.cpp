#include "core/simulation/closed_loop.h"

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/neighbourhood/bound.h"
#include "core/neighbourhood/plan_review.h"
#include "core/neighbourhood/summary.h"
#include "core/scenario/examples.h"
#include "core/systems/systems.h"
#include "tests/support/audit.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ClosedLoopTest : public QObject {
    Q_OBJECT

    class Failing : public Controller {
        bool plan(const Situation& /*situation*/, Plan& /*plan*/) override { return false; }
    };

    /// A day of 100 kW behind the 80 kW connection, with three parked cars and nothing else.
    static Scenario steady() {
        std::string csv = "time,load_kw,error_kw\n";
        for (int hour = 0; hour < 24; ++hour) {
            csv += fmt::format("2014-01-01 {:02}:00,100,0\n", hour);
        }
        return scenarioOf(
            "time.days = 1\npv.peak_kw = 0\nwind.turbines = 0\nelectrolyzer.max_kw = 0\ngrid.import_price = 0.1\nfleet "
            "= { cars = 3, daily_km = 0, tank_kg = 100, cost_eur_per_kwh = 0.6 }\n"
            "series.load = { file = 'a', column = 'load_kw' }\nseries.forecast_error = { file = 'a', column = "
            "'error_kw' }",
            {{"a", csv}});
    }
    static Scenario winter() { return with({}, {"time.start=2014-12-15", "time.days=10"}); }
    static std::string findingsText(const Scenario& scenario) {
        std::string text;
        for (const Finding& finding : findingsOf(simulate(scenario))) {
            text += finding.text + "\n";
        }
        return text;
    }

private slots:
    static void aSteadyDayByHand() {
        // Robust plans import 70 kW, so two cars give 30 kW; nominal ones, and those in which cars follow, import 80.
        for (const char* model : {"pooled", "per-car"}) {
            const Scenario scenario =
                with(steady(), {std::string("control.fleet_model=") + model, "control.horizon_steps=3"});
            CHECK_NEAR(summarise(simulate(scenario)).costEur, 24 * (7 + 18 + 2.4) + 0.2, 1e-4);
            CHECK_NEAR(summarise(simulate(with(scenario, {"control.strategy=nominal"}))).costEur,
                       24 * (8 + 12 + 2.4) + 0.2, 1e-4);
        }
        CHECK_NEAR(summarise(simulate(with(steady(), {"control.balancing=cars"}))).costEur, 24 * (8 + 12 + 2.4) + 0.2,
                   1e-4);
        CHECK_NEAR(summarise(simulate(with(steady(), {"control.strategy=rules"}))).fuelCellKwh, 24 * 30, 1e-4);
    }

    static void anElectrolyzerWithNowhereToPutItsHydrogenIdlesAndTheWindIsCurtailed() {
        // It is paid to run, and its plans count on refilling a car while that generates.
        const Result result = simulate(scenarioOf(
            "time.days = 2\nhouseholds.count = 0\nwind.rated_kw = 400\ntank.max_kg = 0\ncontrol.forecast = 'perfect'\n"
            "electrolyzer = { max_kw = 40, min_kw = 0, cost_eur_per_kwh = -0.3, switch_eur = 5 }\n"
            "fleet = { cars = 1, daily_km = 0, initial_kg = 5 }\ngrid.export_price = -0.1"));
        QCOMPARE(result.steps.total("electrolyzer_on"), 48.0);
        QCOMPARE_LT(std::ranges::min(result.steps["electrolyzer_kw"]), 1);
        for (size_t k = 0; k < result.steps.size(); ++k) {
            QCOMPARE_LE(-result.steps.at("grid_kw", k), result.steps.at("fuel_cell_kw", k) + 1e-6);
        }
    }

    static void theBoundByHand() {
        // 20 kW from two cars that start once, and the hydrogen that it burns bought back at 15 €/kg.
        CHECK_NEAR(figureValue(boundFigures(steady()), "cost_eur"),
                   24 * (8 + 12 + 1.2 * 2 + 15 * (1.2 + 0.11 * 2)) + 0.2, 1e-4);
    }

    static void nominalControlShedsLoadWhereRobustDoesNot() {
        QCOMPARE(summarise(simulate(winter())).unservedKwh, 0.0);
        CHECK_HAS(findingsText(with(winter(), {"control.strategy=nominal"})),
                  "the plan trusts a forecast that is too low");
    }

    static void loadFollowingKeepsTheGuaranteeAndCostsLess() {
        const Summary following = summarise(simulate(with(winter(), {"control.balancing=all"})));
        QCOMPARE(following.unservedKwh, 0.0);
        QCOMPARE_LT(following.settledEur, 0.85 * summarise(simulate(winter())).settledEur);
    }

    static void outagesAreRiddenThrough() {
        for (const char* foreseen : {"true", "false"}) {
            const Audited run = auditedRun(with(
                winter(),
                {fmt::format("grid.outages=[{{ start = 2014-12-21T16:30:00, hours = 5, foreseen = {} }}]", foreseen)}));
            QCOMPARE(run.fault, "");
            QCOMPARE(run.result.steps.slice("grid_up", {159, 167}),
                     std::vector({1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0}));
            QVERIFY(!anyNonZero(run.result.steps.slice("grid_kw", {160, 166})));
            CHECK_NEAR(summarise(run.result).unservedKwh, 0, 1e-3);
        }
    }

    static void onlyAForeseenOutageIsPreparedFor() {
        const Scenario scenario = with(steady(), {"fleet.cars=0", "grid.import_limit_kw=300",
                                                  "battery.capacity_kwh=400", "battery.initial_fraction=0"});
        const auto unserved = [&](const char* foreseen) {
            return summarise(
                       simulate(with(
                           scenario,
                           {fmt::format("grid.outages=[{{ start = 2014-01-01T12:00:00, hours = 2, foreseen = {} }}]",
                                        foreseen)})))
                .unservedKwh;
        };
        CHECK_NEAR(unserved("true"), 0, 1e-4);
        CHECK_NEAR(unserved("false"), 200, 1e-4);
    }

    static void aFailedSolveFallsBackAndIsCounted() {
        ClosedLoop loop(winter());
        loop.use(std::make_unique<Failing>());
        const Result result = loop.run();
        QCOMPARE(summarise(result).fallbackSteps, 240.0);
        QCOMPARE(summarise(result).unservedKwh, 0.0);
        CHECK_HAS(findingsOf(result).at(1).text, "In 240 steps the solver found no plan");
    }

    static void theSameInputsGiveTheSameNumbers() {
        for (const Scenario& scenario :
             {winter(), with(findExample("street")->scenario(), {"time.days=1", "control.horizon_steps=6"})}) {
            const Result first = simulate(scenario);
            simulate(steady());
            QVERIFY(simulate(scenario).steps == first.steps);
        }
    }

    static void theDefaultYearTellsWhyHydrogenIsShort() {
        const Audited year = auditedRun({});
        QCOMPARE(year.fault, "");
        const Finding first = findingsOf(year.result).at(1);
        CHECK_HAS(first.text, "The site uses more hydrogen than it makes");
        CHECK_HAS(first.text, "The connection, not the electrolyzer, limits production");
        QVERIFY(anyNonZero(year.result.steps.slice("delivered_kg", *first.steps)));
    }

    static void findingsFollowTheDesign() {
        const Scenario empty = with(winter(), {"tank.initial_kg=10", "fleet.initial_kg=0"});
        CHECK_HAS(findingsText(with(empty, {"electrolyzer.max_kw=10", "grid.import_limit_kw=400"})),
                  "The electrolyzer limits production");
        CHECK_HAS(findingsText(with(winter(), {"fleet.cars=0"})), "100 % falls while import is at its limit");
        CHECK_HAS(findingsText(with(winter(), {"electrolyzer.max_kw=2000"})), "and make only");
        CHECK_HAS(findingsText(with(winter(), {"wind.turbines=9"})), "is curtailed");
    }

    static void aPlanIsReviewedAsItWasMade() {
        const Result result = simulate(winter());
        const auto output = result.steps["fuel_cell_kw"];
        const auto peak = static_cast<size_t>(std::ranges::max_element(output) - output.begin());
        const PlanReview review = reviewPlan(winter(), peak);
        CHECK_HAS(review.limits.front(), "Import is at its limit of 80 kW, less 10 kW kept for the forecast error");
        const std::vector<Trace>& traces = std::get<LinePlot>(review.charts.front().plot).traces;
        const auto cars = std::ranges::find(traces, "Fuel cell cars", &Trace::name);
        QVERIFY(cars != traces.end());
        CHECK_NEAR(cars->y.front(), output[peak], 1e-6);
    }

    static void aReviewUnderLearnedValuesNamesNoPriceUpToWhichHydrogenPays() {
        const Scenario learned =
            with(winter(), {"control.storage_values=learned", "time.days=1", "electrolyzer.max_kw=10"});
        const std::string text = joined(reviewPlan(learned, 0).limits, " ");
        CHECK_HAS(text, "leaves in store counts as 14.70 €/kg");
        QVERIFY(text.find("making it pays") == std::string::npos);
    }
};

CAPP_SUITE(ClosedLoopTest);

}  // namespace capp::testing

#include "closed_loop_test.moc"
