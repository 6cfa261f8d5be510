#include <QRegularExpression>

#include "core/common/numerics.h"
#include "core/common/text.h"
#include "core/experiments/conduct.h"
#include "core/report/calendar.h"
#include "core/report/compose.h"
#include "core/report/pictures.h"
#include "core/report/scenes.h"
#include "core/report/what_if.h"
#include "core/systems/systems.h"
#include "tests/support/testing.h"

namespace capp::testing {

class ReportTest : public QObject {
    Q_OBJECT

    static Scenario quickSite(std::initializer_list<std::string> settings) {
        return with(scenarioOf("time.days = 3\ncontrol.strategy = 'rules'\nfleet.cars = 12"), settings);
    }

    static std::shared_ptr<const Result> runOf(const Scenario& scenario) {
        return std::make_shared<Result>(simulate(scenario));
    }

    static std::string wordsOf(const Report& report) {
        std::string all;
        for (const Section& section : report.sections) {
            all += section.title + "\n";
            for (const Block& block : section.blocks) {
                if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
                    all += paragraph->text + "\n";
                } else if (const auto* exhibit = std::get_if<Exhibit>(&block)) {
                    all += exhibit->chart.title + ": " + exhibit->chart.caption + "\n";
                }
            }
        }
        return all;
    }

    static std::vector<std::string> idsOf(const std::vector<Scene>& scenes) {
        std::vector<std::string> ids;
        std::ranges::transform(scenes, std::back_inserter(ids), &Scene::id);
        return ids;
    }

private slots:
    static void everyKindOfSiteReadsWell_data() {
        QTest::addColumn<QString>("toml");
        QTest::addColumn<QString>("scenes");
        const QString bare =
            "time.days = 2\npv.peak_kw = 0\nwind.turbines = 0\nfleet.cars = 0\nelectrolyzer.max_kw = 0\ntank.max_kg = "
            "0\n";
        QTest::newRow("usual") << "time.days = 12\ncontrol.strategy = 'rules'"
                               << "day evening surplus outage store bill parties";
        QTest::newRow("no devices") << bare << "day evening outage bill";
        QTest::newRow("nothing at all") << bare + "households.count = 0"
                                        << "day evening outage bill";
        QTest::newRow("dark island") << bare + "grid.connected = false\ncontrol.balancing = 'all'"
                                     << "day evening bill";
        QTest::newRow("pounds") << bare + "economics.currency = 'GBP'\neconomics.currency_per_eur = 0.85"
                                << "day evening outage bill";
        QTest::newRow("city") << "study = 'city'\ntime.days = 2\ntime.start = 2014-07-01T00:00:00"
                              << "day evening surplus store bill";
        QTest::newRow("heat") << "study = 'heat'\nheat.hours = 3"
                              << "day evening store bill";
    }
    static void everyKindOfSiteReadsWell() {
        QFETCH(const QString, toml);
        QFETCH(const QString, scenes);
        const auto result = runOf(scenarioOf(toml.toStdString()));
        const Report report = composeReport({result}, {});
        std::string words = wordsOf(report);
        for (const char* heading :
             {"Summary", "The question", "The design", "The verdict", "The main risks", "The advice", "How it runs",
              "The energy balance", "The money", "Assumptions and sources"}) {
            CHECK_HAS(words, std::string(heading) + "\n");
        }
        int figures = 0;
        for (const Section& section : report.sections) {
            for (const Block& block : section.blocks) {
                if (const auto* exhibit = std::get_if<Exhibit>(&block);
                    exhibit != nullptr && exhibit->table() == nullptr) {
                    QCOMPARE(exhibit->number, ++figures);
                    QVERIFY2(exhibit->chart.caption.ends_with('.'), exhibit->chart.title.c_str());
                }
            }
        }
        const std::vector<Scene> told = finishedScenesOf(result);
        QCOMPARE(joined(idsOf(told), " "), scenes.toStdString());
        for (const Scene& scene : told) {
            words += scene.caption + "\n";
            QVERIFY(isTimePlot(scene.timeChart.plot) && scene.keyStep >= scene.steps.first &&
                    scene.keyStep < scene.steps.end);
        }
        const QString faults =
            QString(R"(\bnan\b|\binf\b|–| \.|\(\)|[a-z]_[a-z]|<=)") + (toml.contains("GBP") ? "|€" : "");
        const auto fault = QRegularExpression(".*(" + faults + ").*").match(QString::fromStdString(words));
        QVERIFY2(!fault.hasMatch(), qPrintable(fault.captured()));
    }

    static void theWeeksComeFromTheData() {
        // The grid is down on 5 March, and nothing can stand in for it.
        const auto dark =
            runOf(quickSite({"time.days=40", "time.start=2014-02-10T00:00:00", "fleet.cars=0", "wind.turbines=0",
                             "grid.import_limit_kw=400", "grid.outages=[{start=2014-03-05T10:00:00,hours=12}]"}));
        const StepRange hardest = Calendar(*subjectOf(*dark)).hardestDays(7);
        QCOMPARE(hardest.size(), 168U);
        QVERIFY(dark->steps.total("unserved_kw") > 0);
        CHECK_NEAR(dark->steps.total("unserved_kw", hardest), dark->steps.total("unserved_kw"), 1e-6);
        CHECK_HAS(wordsOf(composeReport({dark}, {})), "This week has the most unserved demand.");

        for (const auto& [latitude, month] : {std::pair(52, 5U), {-35, 11U}}) {
            const auto year =
                runOf(quickSite({"time.days=40", "fleet.cars=0", fmt::format("site.latitude={}", latitude),
                                 fmt::format("time.start=2014-{:02}-10T00:00:00", month)}));
            const StepRange summer = Calendar(*subjectOf(*year)).typicalDays(7, true).value();
            QCOMPARE(monthOf(year->axis.clockAt(summer.first)), month);
        }
    }

    static void optionsSurviveAsSettings() {
        ReportOptions options{.project = "P",
                              .client = "<b>C</b>",
                              .logoPng = std::string("\x89PNG\0\xff", 6),
                              .notes = {{"money", "a\nb"}}};
        options.sections.erase("energy");
        options.sections.insert("inputs");
        QVERIFY(reportOptionsIn(reportSettingsOf(options)) == options);
        QVERIFY(std::ranges::all_of(reportSettingsOf({}), [](const auto& setting) { return setting.second.empty(); }));
        const std::string words = wordsOf(composeReport({runOf(quickSite({}))}, options));
        CHECK_HAS(words, "The money\na\nb\n");
        CHECK_HAS(words, "Appendix");
        QVERIFY(words.find("The energy balance") == std::string::npos);
    }

    static void aStudyStatesItsConditionsAndItsAge() {
        const Scenario then = quickSite({"name=Plan A"});
        Experiment sweep{.kind = "sweep", .base = then, .vary = {"tank.max_kg=300,600"}};
        WorkerPool pool(then, 1, nullptr, cappProgram());
        conduct(sweep, &pool);
        const auto wordsFor = [&](const Project& project) {
            return wordsOf(composeReport(matterOf(runOf(project.entries.front().scenario), project), {}));
        };
        const std::string fresh = wordsFor({{{then}}, 0, {sweep}});
        CHECK_HAS(fresh, "This study is of the scenario “Plan A”, over 1 to 3 Jan 2014, and rests on 2 runs.");
        CHECK_HAS(fresh, "Yearly costs are scaled up from those days.");
        CHECK_HAS(fresh, "Tank: capacity (kg): from 300 to 600.");
        QVERIFY(fresh.find("out of date") == std::string::npos);

        const Scenario now = with(then, {"pv.peak_kw=77", "name=Plan B"});
        CHECK_HAS(wordsFor({{{now}}, 0, {sweep}}), "its scenario is no longer in the project");
        // What differs in the report's own design is no change to the study's scenario.
        const std::string stale = wordsFor({{{now}, {with(then, {"tank.max_kg=900"})}}, 0, {sweep}});
        CHECK_HAS(stale, "(out of date)");
        CHECK_HAS(stale, "Out of date: “Tank: capacity” was 500 kg and is now 900 kg.");
        const std::string both = wordsFor({{{now}, {then, runOf(then)}}, 0, {sweep}});
        CHECK_HAS(both, "Its inputs are those of “Plan A”");
        CHECK_HAS(both, "Alternatives\n");
    }

    static void aCutChangesNothingBeforeIt() {
        const auto result = runOf(scenarioOf("time.days = 3"));
        const Scene cut = cutScene(*result, 40);
        const StepTable& steps = cut.result->steps;
        QCOMPARE(steps.size(), 49U);
        QCOMPARE(steps.slice("grid_kw", {0, 40}), result->steps.slice("grid_kw", {0, 40}));
        QCOMPARE(steps.total("grid_up", {40, 46}), 0.0);
        QCOMPARE(steps.total("grid_up", {46, 49}), 3.0);
        CHECK_HAS(cut.caption, "16:00 on 2 January without warning, for 6 hours. The lights stay on");
        CHECK_HAS(cut.caption, "fuel cell cars");
        QCOMPARE(cut.caption.find("Trucks"), std::string::npos);
        const auto dry = runOf(quickSite({"fleet.cars=0", "stationary_fuel_cell.max_kw=200", "wind.turbines=0",
                                          "electrolyzer.max_kw=0", "tank.max_kg=20"}));
        CHECK_HAS(cutScene(*dry, 40).caption, "Trucks deliver");
        CHECK_HAS(cutScene(*result, 70).caption, "for 2 hours");
        CHECK_HAS(cutScene(*cutScene(*result, 66).result, 68).caption, "The grid fails");
    }

    static void theDiagramHasThePowerOfEachDeviceThatIsThere() {
        const auto result =
            runOf(quickSite({"wind.turbines=0", "battery.capacity_kwh=100", "generator.max_kw=50", "ev.cars=3"}));
        const Diagram diagram = flowDiagram(*result, 18);
        QCOMPARE(std::ranges::count(diagram.nodes, "wind", &Diagram::Node::page), 0);
        double balanceKw = 0;
        for (const Diagram::Node& node : diagram.nodes) {
            balanceKw += node.intoLineKw.value_or(0);
            QVERIFY2(!node.intoLineKw || node.reading.ends_with(" kW"), node.label.c_str());
        }
        CHECK_NEAR(balanceKw, 0, 1e-4);
        QVERIFY(std::ranges::find(diagram.nodes, "households", &Diagram::Node::page)->reading.starts_with("takes "));

        const auto city = runOf(scenarioOf("study = 'city'\ntime.days = 2"));
        QCOMPARE(designDiagram(*city).nodes[2].size, amount(figureValue(figuresOf(*city), "cavern_size_kg"), "kg"));
    }

    static void slidersFollowTheScenario() {
        const auto keysOf = [](const Scenario& scenario) {
            std::string keys;
            for (const Parameter& spec : whatIfInputsOf(scenario)) {
                keys += std::string(spec.sliderMax > 0 ? spec.key : "") + " ";
            }
            return keys;
        };
        const std::string island =
            keysOf(quickSite({"grid.connected=false", "control.balancing=all", "wind.turbines=0", "fleet.cars=0",
                              "electrolyzer.max_kw=0", "tank.max_kg=0", "generator.max_kw=200"}));
        CHECK_HAS(island, "generator.max_kw");
        CHECK_HAS(island, "generator.eur_per_litre");
        QVERIFY2(!containsAny(island, {"grid.", "wind.", "fleet.", "tariff."}), island.c_str());
        CHECK_HAS(keysOf(quickSite({})), "grid.price_factor");
    }
};

CAPP_SUITE(ReportTest);

}  // namespace capp::testing

#include "report_test.moc"
