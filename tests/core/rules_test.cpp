// Peak targets, the tuned rules, and the order of the numbers that plans are judged by.
#include <fmt/format.h>

#include "core/simulation/closed_loop.h"
#include "core/simulation/learning.h"
#include "core/site/judgement.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

class RulesTest : public QObject {
    Q_OBJECT

    static Scenario bareSite(const std::string& toml) {
        return scenarioOf(
            "wind.turbines = 0\nfleet.cars = 0\n"
            "control = { balancing = 'all', storage_values = 'learned', forecast = 'realistic', horizon_h = 24 }\n" +
            toml);
    }

    static Scenario school() {
        return bareSite(
            "time = { start = 2014-02-01T00:00:00, days = 89 }\nhouseholds.count = 0\npv.peak_kw = 40\n"
            "load.school = { annual_kwh = 400000, profile = 'office' }\nelectrolyzer.max_kw = 0\ntank.max_kg = 0\n"
            "battery = { capacity_kwh = 250, max_kw = 50 }\ntariff.peak_eur_per_kw_month = 25\n"
            "grid = { import_price = 0.1, import_limit_kw = 400 }");
    }

    static double runningEur(const Scenario& scenario) {
        return figureValue(figuresOf(simulate(scenario)), "running_eur");
    }

    static std::string rulesOf(const Scenario& scenario) {
        return inputsToRun(with(scenario, {"control.strategy=tuned-rules"}), nullptr).provenance.sources.back().origin;
    }

private slots:
    static void mostOfAPeakSavingSurvivesForecastErrors() {
        const double bareEur = runningEur(with(school(), {"battery.capacity_kwh=0"}));
        const double plannedEur = runningEur(school());
        QCOMPARE_GT(bareEur - plannedEur, 0.7 * (bareEur - runningEur(with(school(), {"control.forecast=perfect"}))));
    }

    static void aTargetComesFromTheSeasonAndShedsNothing() {
        const auto withMarch = [](int kw) {
            std::string csv = "time,load_kw\n";
            for (int hour = 0; hour < 89 * 24; ++hour) {
                const int day = hour / 24;
                const auto [month, date] = day < 28   ? std::pair(2, day)
                                           : day < 59 ? std::pair(3, day - 28)
                                                      : std::pair(4, day - 59);
                csv += fmt::format("2014-{:02}-{:02}T{:02}:00Z,{}\n", month, date + 1, hour % 24,
                                   hour % 24 != 12 ? 20
                                   : day == 40     ? kw
                                                   : 60);
            }
            Scenario site =
                with(school(), {"time.zone=UTC", "load.school.annual_kwh=0", "pv.peak_kw=0", "households.count=50"});
            site.set("series.load", scenarioOf("series.load = 'a'", {{"a", csv}}).setting("series.load"));
            return site;
        };
        const auto targetKw = [](const Scenario& site) {
            return inputsToRun(site, nullptr).tariff.months.at(1).targetKw.value_or(0);
        };
        QVERIFY(targetKw(withMarch(60)) > 20 && targetKw(withMarch(60)) < 30);
        CHECK_NEAR(targetKw(withMarch(200)), targetKw(withMarch(60)), 8);
        const Result run = simulate(withMarch(200));
        QCOMPARE(run.steps.total("unserved_kw"), 0.0);
        QCOMPARE_GE(std::ranges::max(run.steps["grid_kw"]), 150 - 1e-6);
    }

    static void tuningFindsTheRuleThatSuitsTheSite() {
        CHECK_HAS(rulesOf(school()), "a peak threshold of");
        const Scenario village = bareSite(
            "time.days = 20\nhouseholds.count = 10\npv.peak_kw = 0\ngrid.connected = false\n"
            "electrolyzer.max_kw = 0\ntank.max_kg = 0\nbattery.capacity_kwh = 80\ngenerator.max_kw = 30");
        CHECK_HAS(rulesOf(village), "cycle charging");
        const double tunedEur = runningEur(with(village, {"control.strategy=tuned-rules"}));
        QCOMPARE_LT(tunedEur, runningEur(with(village, {"control.strategy=rules"})));
        QCOMPARE_LT(runningEur(village), 1.01 * tunedEur);
        const Scenario depot = bareSite(
            "time.days = 20\nhouseholds.count = 5\npv.peak_kw = 0\nelectrolyzer.max_kw = 300\n"
            "tank.max_kg = 50\nhydrogen.demand_kg_per_day = 60\ntariff.peak_eur_per_kw_month = 3\n"
            "grid = { import_price = 0.05, import_limit_kw = 400 }");
        CHECK_HAS(rulesOf(depot), "the electrolyzer");
    }

    static void anIslandCurtailsOnlyWhatItsBatteryCannotTake() {
        const Result run = simulate(
            bareSite("time = { start = 2014-06-01T00:00:00, days = 20 }\nhouseholds.count = 10\npv.peak_kw = 30\n"
                     "grid.connected = false\nelectrolyzer.max_kw = 0\ntank.max_kg = 0\n"
                     "battery = { capacity_kwh = 60, max_kw = 40 }\ngenerator.max_kw = 10"));
        QVERIFY(run.steps.total("curtailed_kw") > 0);
        for (size_t k = 0; k < run.steps.size(); ++k) {
            QVERIFY(run.steps["curtailed_kw"][k] < 1e-3 || run.steps["battery_kwh"][k] > 60 - 1e-3);
        }
    }

    static void prioritiesStandInTheirOrder() {
        using namespace internal::judged;
        for (const std::vector<double>& falling :
             {std::vector{1.0, laterShortfall, untakenError, lackingReserve},
              {untakenError, cutCharging},
              {24.0 * reserveDays, lotMemoryHours, ruleMemoryHours, firstMemoryHours},
              {demandOverSale * laterDemand, 1, laterDemand, stock},
              {firstTripEur, dumpingEur, earlyCurtailingEur, tieEur * fullTank, tieEur * fullFuelCellCars,
               tieEur * earlyImport, tieEur * fullBattery, tieEur * fullElectricCars}}) {
            QVERIFY(std::ranges::adjacent_find(falling, std::less_equal()) == falling.end());
        }
    }

    static void plansGrowStepByStepWithThePriceOfAStart() {
        const Scenario site = scenarioOf("time = { start = 2014-04-01T00:00:00, days = 14 }\nfleet.cars = 10");
        const auto rows = [&](double eur) {
            return ClosedLoop(withValues(site, {{"electrolyzer.switch_eur", eur}})).problem().rows().size();
        };
        for (int halfCents = 40; halfCents < 120; ++halfCents) {
            QCOMPARE_LE(rows((halfCents + 1) / 200.0) - rows(halfCents / 200.0), 2U);  // the rows of one step
        }
        QCOMPARE_GT(rows(4), rows(0.05) + 40);
    }
};

CAPP_SUITE(RulesTest);

}  // namespace capp::testing

#include "rules_test.moc"
