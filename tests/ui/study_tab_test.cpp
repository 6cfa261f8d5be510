#include "core/common/files.h"
#include "tests/support/samples.h"
#include "tests/support/studio.h"
#include "ui/boards/chart_view.h"
#include "ui/boards/table_view.h"

namespace capp::testing {

class StudyTabTest : public QObject {
    Q_OBJECT

private slots:
    static void aSweepIsShownSortedPickedAndSaved() {
        const Scratch folder;
        const auto studio = Studio::of("time.days = 3");
        studio->command("sweep");
        studio->choose("input", "tank.max_kg");
        for (const auto& [name, text] : {std::pair("from", "100"), {"to", "1000"}, {"step", "300"}}) {
            studio->typeInto(name, text);
        }
        studio->click("startStudy");
        studio->finishStudy();
        CHECK_HAS(studio->textOf("conclusions"), "Of 4 designs");

        TableView& table = studio->card("sweep-table").table();
        table.sortByColumn(0, Qt::DescendingOrder);
        table.setCurrentIndex(table.model()->index(0, 0));
        QTest::keyClick(&table, Qt::Key_Return);
        studio->settle();
        QCOMPARE(studio->scenario().number("tank.max_kg"), 1000.0);

        ChartView& view = studio->card("sweep-annual_cost_eur").view();
        const Trace points = std::get<LinePlot>(view.chart().plot).traces.back();
        QTest::mouseClick(&view, Qt::LeftButton, {},
                          QPointF(view.frame().x.pixel(400), view.frame().y.pixel(points.y[1])).toPoint());
        studio->settle();
        QCOMPARE(studio->scenario().number("tank.max_kg"), 400.0);

        studio->dialogs.paths = {folder / "p.capp"};
        studio->command("save");
        Studio again(folder / "p.capp");
        again.command("showStudies");
        CHECK_HAS(again.textOf("conclusions"), "Of 4 designs");
    }

    static void everyKindRunsWithItsUsualSettings() {
        const auto studio = Studio::of("time.days = 14\nfleet.cars = 12\ncontrol.horizon_steps = 6");
        for (const auto& [kind, chart] : {std::pair("size", "size-front"),
                                          {"sensitivity", "sensitivity-tornado"},
                                          {"uncertainty", "uncertainty-spread"},
                                          {"resilience", "resilience-chance"}}) {
            studio->command(kind);
            if (std::string_view(kind) == "size") {
                studio->typeInto("qt_spinbox_lineedit", "30");
            }
            studio->click("startStudy");
            studio->finishStudy();
            QVERIFY(studio->document().experiments().back().complete);
            QVERIFY(studio->card(chart).isVisible());
        }
    }

    static void oneClickComparesTheControllers() {
        const auto studio = Studio::of("time.days = 30");
        studio->command("compare");
        studio->finishStudy();
        QCOMPARE(std::get<DataTable>(studio->card("compare-table").chart().plot).rows.size(), 6U);
        CHECK_HAS(studio->textOf("conclusions"), "Nominal MPC leaves");
        studio->click("addAll");
        QCOMPARE(studio->document().entries().size(), 6U);
    }

    static void aCancelledStudyResumes() {
        const auto studio = Studio::of("time.days = 30");
        studio->command("uncertainty");
        studio->click("startStudy");
        waitUntil([&] { return !studio->document().experiments().front().trials.empty(); });
        studio->click("cancelStudy");
        QVERIFY(!studio->document().experiments().front().complete);
        studio->click("resumeStudy");
        studio->finishStudy();
        QCOMPARE(studio->document().experiments().front().trials.size(), 30U);
    }

    static void aDeletedStudyComesBackEvenWhileAnotherRuns() {
        const auto studio = Studio::of("time.days = 2");
        const std::vector<Experiment>& studies = studio->document().experiments();
        studio->command("compare");
        studio->finishStudy();
        const std::vector<Trial> trials = studies.front().trials;
        studio->click("removeStudy");
        QVERIFY(studies.empty());

        studio->command("uncertainty");
        studio->click("startStudy");
        studio->command("undo");
        studio->finishStudy();
        QCOMPARE(studies.size(), 2U);
        QVERIFY(studies[0].trials == trials);
        QCOMPARE(studies[1].trials.size(), 30U);
        CHECK_HAS(studio->textOf("conclusions"), "Nominal MPC");

        studio->command("redo");
        QCOMPARE(studies.size(), 1U);
        QCOMPARE(studies[0].kind, "uncertainty");
    }

    static void aBadRangeIsSaidInPlace() {
        const auto studio = Studio::of("time.days = 1");
        studio->command("sweep");
        studio->typeInto("to", "-4");
        studio->click("startStudy");
        CHECK_HAS(studio->textOf("studyStatus"), "must rise");
        QVERIFY(studio->document().experiments().empty());
    }

    static void aFittedStackGoesIntoTheScenario() {
        const Scratch folder;
        writeFile(folder / "log.csv", stackLog(paperStack(), 3));
        for (const auto& [toml, key] :
             {std::pair("study = 'heat'\nheat.hours = 2", "stack.ocv_v"), {"time.days = 1", "fleet.kg_per_kwh"}}) {
            const auto studio = Studio::of(toml);
            studio->dialogs.paths = {folder / "log.csv"};
            studio->command("fit");
            QVERIFY(studio->card("fit-residuals").isVisible());
            studio->click("accept");
            studio->settle();
            QVERIFY(studio->result().scenario.isSet(key));
        }
    }
};

CAPP_SUITE(StudyTabTest);

}  // namespace capp::testing

#include "study_tab_test.moc"
