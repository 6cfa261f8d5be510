#include "core/common/files.h"
#include "core/common/text.h"
#include "core/experiments/conduct.h"
#include "core/experiments/pattern_search.h"
#include "core/systems/systems.h"
#include "tests/support/bare_site.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ExperimentsTest : public QObject {
    Q_OBJECT

    static Experiment done(Experiment experiment, size_t workers = 0, const std::filesystem::path& program = {}) {
        checkExperiment(experiment);
        WorkerPool pool(experiment.base, workers, nullptr, program);
        conduct(experiment, &pool);
        return experiment;
    }

    static Scenario shortRun() { return with({}, {"time.days=3", "fleet.cars=10"}); }

    static std::filesystem::path script(const std::filesystem::path& path, const std::string& commands) {
        writeFile(path, "#!/bin/sh\n" + commands + "\n");
        std::filesystem::permissions(path, std::filesystem::perms::owner_all);
        return path;
    }

    static double leastCost(const Experiment& experiment) {
        double least = HUGE_VAL;
        for (const Trial& trial : experiment.trials) {
            least = trial["unserved_kwh"] <= 1 ? std::min(least, trial["annual_cost_eur"]) : least;
        }
        return least;
    }

private slots:
    static void aSweepHasEachDesignsOwnRunWithAnyNumberOfWorkers() {
        const Experiment asked{"sweep", shortRun(), {"tank.max_kg=100,300", "pv.peak_kw=0:0.3:0.1"}};
        const Experiment one = done(asked, 1);
        QCOMPARE(one.trials.size(), 8U);
        QVERIFY(done(asked, 3).trials == one.trials);
        QCOMPARE(one.trials.back()["cost_eur"],
                 figureValue(figuresOf(simulate(with(asked.base, {"tank.max_kg=300", "pv.peak_kw=0.3"}))), "cost_eur"));
        QVERIFY(std::holds_alternative<HeatMap>(outcomeOf(one).charts.front().plot));
    }

    static void sharesAreShownInPerCentAndSavedAsTheyAreSet() {
        const Outcome outcome = outcomeOf(done({"sweep", shortRun(), {"households.heat_pump_share=0.1,0.25"}}, 1));
        const auto& plot = std::get<LinePlot>(outcome.charts.front().plot);
        CHECK_HAS(plot.xLabel, "(%)");
        QCOMPARE(plot.traces.front().x.back(), 25.0);
        QCOMPARE(outcome.results.rows.back().front().number, 0.25);
    }

    static void aCrashedWorkerIsReplaced() {
        const Scratch folder;
        const Experiment asked{"sweep", shortRun(), {"tank.max_kg=100,300"}};
        const std::string capp = cappProgram();
        const auto once = script(
            folder / "once", fmt::format("mkdir \"$0.crashed\" 2>/dev/null && kill -SEGV $$\nexec '{}' worker", capp));
        QVERIFY(done(asked, 2, once).trials == done(asked).trials);
        QVERIFY(std::filesystem::exists(folder / "once.crashed"));
        CHECK_HAS(outcomeOf(done(asked, 2, script(folder / "always", "kill -KILL $$"))).conclusions.back(),
                  "2 runs failed, the first with tank.max_kg=100: its worker crashed");
    }

    static void aFailedRunCountsForNothingUntilItIsRepeated() {
        Experiment years = done({.kind = "uncertainty", .base = shortRun(), .runs = 3});
        const Trial sound = years.trials[0];
        years.trials[0] = {sound.job, {}, "failed"};
        CHECK_HAS(outcomeOf(years).conclusions[1], "(0 of 2)");
        years.trials.push_back(sound);
        conduct(years, nullptr);
        CHECK_HAS(outcomeOf(years).conclusions[1], "(0 of 3)");
    }

    static void aStoppedExperimentResumesWhereItWas() {
        const Experiment asked{"size", shortRun(), {"tank.max_kg=50:500", "pv.peak_kw=0:200"}};
        Experiment experiment = asked;
        StopFlag stop = false;
        WorkerPool first(asked.base, 1, &stop);
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, conduct(experiment, &first, [&](const Trial&, size_t count, size_t) { stop = count == 4; }));
        QCOMPARE(experiment.trials.size(), 4U);
        size_t fresh = 0;
        WorkerPool second(asked.base, 2, nullptr);
        conduct(experiment, &second, [&](const Trial&, size_t, size_t) { ++fresh; });
        QVERIFY(experiment.trials == done(asked).trials);
        QCOMPARE(fresh, experiment.trials.size() - 4);
    }

    static void theSearchFindsABowlsLowestPointBesideALimit() {
        Merit best{1e9, 0};
        size_t count = 0;
        searchPattern({{{0, 100}, 1}, {{0, 100}, 1}}, {{10, 10}}, 60, [&](const std::vector<Point>& points) {
            std::vector<Merit> merits;
            for (const Point& p : points) {
                best =
                    std::min(best, merits.emplace_back(Merit{std::max(60 - p[0], 0.0),
                                                             1000 + std::pow(p[0] - 50, 2) + std::pow(p[1] - 30, 2)}));
            }
            count += points.size();
            return merits;
        });
        QCOMPARE(best.excess, 0.0);
        CHECK_NEAR(best.cost, 1100, 11);
        QVERIFY(count <= 60);
    }

    static void theOptimiserNearsTheBestGridPointInAFifthOfTheRuns_data() {
        QTest::addColumn<QStringList>("vary");
        QTest::newRow("two sizes") << QStringList{"electrolyzer.max_kw=0:270:30", "grid.import_limit_kw=20:290:30"};
        QTest::newRow("three sizes") << QStringList{"wind.rated_kw=0:600:100", "electrolyzer.max_kw=0:200:50",
                                                    "tank.max_kg=20:420:100"};
    }
    static void theOptimiserNearsTheBestGridPointInAFifthOfTheRuns() {
        QFETCH(const QStringList, vary);
        Experiment asked{"sweep", with({}, {"time.days=14"})};
        std::ranges::transform(vary, std::back_inserter(asked.vary), &QString::toStdString);
        const Experiment grid = done(asked);
        asked.kind = "size";
        asked.require = {"unserved_kwh<=1"};
        const Experiment search = done(asked);
        QVERIFY2(5 * search.trials.size() <= grid.trials.size(), qPrintable(QString::number(search.trials.size())));
        CHECK_NEAR(leastCost(search) / leastCost(grid), 1, 0.01);
    }

    static void aLimitThatNothingMeetsIsNamed() {
        const Outcome outcome =
            outcomeOf(done({"size", shortRun(), {"pv.peak_kw=0:20"}, {"unserved_kwh<=1e6", "pv_kwh>=1e6"}}));
        QVERIFY(!outcome.meetsLimits);
        CHECK_HAS(outcome.conclusions[0], "pv_kwh is");
        QVERIFY(outcome.conclusions[0].find("unserved") == std::string::npos);
        QCOMPARE(outcome.designs[outcome.best.value()][0], "pv.peak_kw=20");
    }

    static void sizingNamesACheaperDesignOutsideTheLimitsAndWhatTheBestWarnsOf() {
        const Scenario base = bare({"hydrogen.lot_kg=100", "tank.max_kg=200"});
        const std::string text = joined(
            outcomeOf(
                done({"size", base, {"tank.max_kg=0:200:50", "grid.import_limit_kw=0:20:5"}, {"unserved_kwh<=1"}}))
                .conclusions,
            " ");
        CHECK_HAS(text, "A change (Grid: import limit 5 kW) would cost");
        CHECK_HAS(text, "(unserved_kwh is 840)");
        CHECK_HAS(text, "A lot of 100 kg does not fit");
    }

    static void aComparisonLetsSomethingTakeTheErrorAndSaysWhat() {
        const auto conclusions = [](const Scenario& base) {
            return joined(outcomeOf(done({"compare", base})).conclusions, " ");
        };
        const Scenario site = bare({"control.forecast=bounded", "control.forecast_error_kw=3", "generator.max_kw=20",
                                    "control.balancing=all"});
        CHECK_HAS(conclusions(site), "Rules, Nominal MPC and Robust MPC leave the forecast error to the grid alone");
        const std::string island = conclusions(with(site, {"grid.connected=false"}));
        CHECK_HAS(island, "Robust with load following");
        QVERIFY2(island.find("Rules leaves") == std::string::npos && island.find("alone") == std::string::npos,
                 island.c_str());
    }

    static void adviceTriesIdlePointsAwayAndTheBestChangeWithEachOfTheNext() {
        const Experiment experiment =
            done({"advise",
                  bare({"fleet.cars=5", "pv.peak_kw=300", "battery.capacity_kwh=500", "grid.import_limit_kw=400"})});
        const auto tried = [&](size_t settings) {
            return std::ranges::count(experiment.trials, settings,
                                      [](const Trial& trial) { return trial.job.settings.size(); });
        };
        QCOMPARE(tried(2), 3);
        QCOMPARE(tried(3) + tried(4) + tried(5), 1);
        CHECK_HAS(joined(outcomeOf(experiment).conclusions, " "), "Build no discharge points");
    }

    static void theTornadoPutsTheWidestSwingFirst() {
        const Outcome outcome =
            outcomeOf(done({"sensitivity", shortRun(), {"cost.pv_eur=900:910", "cost.wind_eur=1000:9000"}}));
        QCOMPARE(outcome.results.rows[0][0].text, "cost.wind_eur");
        const auto& bars = std::get<BarPlot>(outcome.charts[0].plot);
        QVERIFY(bars.series[0].values[0] < 0 && bars.series[1].values[0] > 0);
    }

    static void uncertaintyGivesPercentilesOfDifferentYears() {
        const Experiment years = done({.kind = "uncertainty", .base = shortRun(), .runs = 11});
        std::vector<double> costs;
        std::ranges::transform(years.trials, std::back_inserter(costs),
                               [](const Trial& trial) { return trial["annual_cost_eur"]; });
        std::ranges::sort(costs);
        const std::vector<Cell> row = std::get<DataTable>(outcomeOf(years).charts.back().plot).rows[0];
        QVERIFY(costs[1] < costs[9]);
        QCOMPARE(row[1].number.value(), costs[1]);
        QCOMPARE(row[2].number.value(), costs[5]);
        QCOMPARE(row[3].number.value(), costs[9]);
    }

    static void resilienceComesFromTheCars() {
        const auto chance = [](const char* cars) {
            const Experiment asked{.kind = "resilience",
                                   .base = with({}, {"time.days=28", "households.count=40", "wind.turbines=0", cars}),
                                   .runs = 1};
            return outcomeOf(done(asked)).results.rows.front().back().number.value();
        };
        QCOMPARE(chance("fleet.cars=50"), 100.0);
        QCOMPARE(chance("fleet.cars=0"), 0.0);
    }

    static void badQuestionsAreRefusedBeforeAnyRun() {
        const auto ask = [](const char* kind, std::vector<std::string> vary, std::vector<std::string> require = {}) {
            checkExperiment({kind, {}, std::move(vary), std::move(require)});
        };
        CHECK_REFUSES(ask("sweep", {"tank.max_kgs=1,2"}), "tank.max_kg");
        CHECK_REFUSES(ask("sweep", {"tank.max_kg=1:5"}), "needs a step");
        CHECK_REFUSES(ask("sweep", {"tank.max_kg=5:1:1"}), "must rise");
        CHECK_REFUSES(ask("sweep", {"tank.min_kg=10,900"}), "tank.min_kg");
        CHECK_REFUSES(ask("sweep", {"pv.peak_kw=1,2", "pv.peak_kw=3"}), "twice");
        CHECK_REFUSES(ask("sweep", {"heat.hours=1,2"}), "cannot be varied");
        CHECK_REFUSES(ask("size", {"pv.peak_kw=0:9"}, {"unservd_kwh<=1"}), "the nearest is unserved_kwh");
        CHECK_REFUSES(ask("size", {"pv.peak_kw=0:9"}, {"unserved_kwh"}), "figure<=number");
    }
};

CAPP_SUITE(ExperimentsTest);

}  // namespace capp::testing

#include "experiments_test.moc"
