#include "core/common/files.h"
#include "core/common/numerics.h"
#include "core/scenario/examples.h"
#include "core/systems/systems.h"
#include "tests/support/samples.h"
#include "tests/support/studio.h"
#include "ui/boards/chart_view.h"
#include "ui/editors/field.h"

namespace capp::testing {

class EditingTest : public QObject {
    Q_OBJECT

    static std::unique_ptr<Studio> shortRun() { return Studio::of("time.days = 7"); }
    static const LinePlot& plotIn(Studio& studio, const char* id) {
        return std::get<LinePlot>(studio.card(id).chart().plot);
    }

private slots:
    static void thePapersExampleShowsItsThreeCharts() {
        Studio studio("neighbourhood");
        studio.command("showOperation");
        QVERIFY(studio.result().isComplete());
        QCOMPARE(plotIn(studio, "hydrogen").traces.front().y.size(), 8760U);
        QCOMPARE(plotIn(studio, "grid").limits.front().value, 80.0);
        QVERIFY(std::ranges::max(plotIn(studio, "fuel-cells").traces.front().y) > 15);
    }

    static void anEditRerunsAndKeepsTheLastRunAsAFaintLine() {
        const auto studio = shortRun();
        const std::vector<double> before = plotIn(*studio, "hydrogen").traces.front().y;
        studio->edit("tank.max_kg", "800,5");
        studio->settle();
        QCOMPARE(studio->result().scenario.number("tank.max_kg"), 800.5);
        const std::vector<Trace>& traces = plotIn(*studio, "hydrogen").traces;
        QVERIFY(std::ranges::any_of(traces, [&](const Trace& trace) { return trace.faint && trace.y == before; }));
        QVERIFY(studio->window.isWindowModified());

        studio->command("undo");
        QCOMPARE(studio->find<QLineEdit>("tank.max_kg").text(), "500");
        QVERIFY(!studio->window.isWindowModified());
        studio->command("redo");
        QCOMPARE(studio->scenario().number("tank.max_kg"), 800.5);
        studio->click("reset");
        QVERIFY(!studio->scenario().isSet("tank.max_kg"));
    }

    static void fiftyQuickEditsEndWithTheLast() {
        const auto studio = Studio::of("time.days = 40");
        studio->showPage("pv");
        for (int edit = 0; edit < 50; ++edit) {
            QTest::keyClick(&studio->find<QSlider>("pv.peak_kw slider"), Qt::Key_Right);
            QTest::qWait(edit % 4 * 5);
        }
        studio->settle();
        QVERIFY(studio->scenario().number("pv.peak_kw") >= 60);
        QVERIFY(studio->result().steps == simulate(studio->scenario()).steps);
        QCOMPARE(studio->document().undoStack().count(), 1);
    }

    static void aBadValueIsMarkedWhereItIs() {
        const auto studio = shortRun();
        studio->edit("tank.max_kg", "lots");
        CHECK_HAS(studio->textOf("reason"), "is not a number");
        studio->edit("tank.max_kg", "-5");
        CHECK_HAS(studio->textOf("reason"), "from 0");
        QVERIFY(!studio->document().isModified());
        studio->edit("tank.min_kg", "900");
        CHECK_HAS(studio->textOf("notice"), "Cannot run");
    }

    static void withoutLiveAResultSaysThatItIsOld() {
        const auto studio = shortRun();
        studio->click("live");
        studio->edit("fleet.cars", "5");
        CHECK_HAS(studio->textOf("notice"), "The inputs have changed");
        studio->click("runButton");
        studio->settle();
        QCOMPARE(studio->result().cars.size(), 5U);
    }

    static void stopKeepsWhatHasBeenSimulatedAndClosingDoesNotWait() {
        const auto studio = shortRun();
        studio->edit("control.fleet_model", "per-car");
        studio->edit("time.days", "3650");
        waitUntil([&] { return studio->result().axis.count > 80'000; });
        studio->click("stopButton");
        QVERIFY(!studio->window.runner().isRunning() && !studio->result().isComplete());
        CHECK_HAS(studio->textOf("notice"), "The run was stopped after");
        studio->click("runButton");
        QVERIFY(studio->window.runner().isRunning());
        QVERIFY(studio->window.close());
    }

    static void everyInputOfEveryStudyHasAFieldWithHelp() {
        for (const char* toml : {"time.days = 1", "study = 'city'\ntime.days = 1", "study = 'heat'\nheat.hours = 1"}) {
            const auto studio = Studio::of(toml);
            for (const Page& page : systemOf(studio->scenario()).pages) {
                studio->showPage(qs(page.id));
            }
            const QList<Field*> fields = studio->window.findChildren<Field*>();
            for (const Parameter& spec : parameters()) {
                const auto field = std::ranges::find(fields, &spec, [](const Field* each) { return &each->spec(); });
                QVERIFY2(spec.isUsedBy(studio->scenario().text("study")) ==
                             (field != fields.end() && (*field)->toolTip().size() > 40),
                         std::string(spec.key).c_str());
            }
        }
    }

    static void aPreviewFollowsItsInput() {
        const auto studio = shortRun();
        studio->showPage("pv");
        const std::string before = studio->find<ChartView>("preview yield").chart().title;
        studio->edit("pv.peak_kw", "200");
        QTRY_VERIFY_WITH_TIMEOUT(studio->find<ChartView>("preview yield").chart().title != before, 240'000);
    }

    static void tariffsAndOutagesHaveTheirOwnEditors() {
        const auto studio = shortRun();
        studio->showPage("grid");
        studio->find<QComboBox>("grid.import_price hour").setCurrentIndex(1 + 18);
        studio->typeInto("grid.import_price", "0.5");
        QCOMPARE(studio->scenario().list("grid.import_price", 24)[18], 0.5);
        QCOMPARE(studio->scenario().list("grid.import_price", 24)[0], 0.0224);
        studio->click("grid.outages");
        studio->settle();
        QVERIFY(std::ranges::count(studio->result().steps["grid_kw"], 0.0) >= 4);
        studio->click("removeOutage");
        QVERIFY(!studio->scenario().isSet("grid.outages"));
    }

    static void everyExampleIsInTheFileMenu() {
        const auto studio = shortRun();
        for (const Example& example : examples()) {
            studio->command(qs("example " + example.id));
            QVERIFY(studio->scenario() == example.scenario());
        }
    }

    static void aDroppedFileIsShownAndCanBeCorrected() {
        const Scratch folder;
        const auto studio = shortRun();
        writeFile(folder / "meter.csv", yearTable("load (kW)", 90));
        studio->drop(folder / "meter.csv");
        waitUntil([&] { return studio->find("accept").isEnabled(); });
        CHECK_HAS(studio->textOf("recognised"), "2014");
        studio->choose("use", "series.load");
        studio->choose("unit", "W");
        studio->click("accept");
        studio->settle();
        CHECK_NEAR(mean(studio->result().steps["load_kw"]), 0.09, 1e-5);
    }

    static void aPriceFileTakesTheTariffsPlaceAndBringsItsYear() {
        const Scratch folder;
        const auto studio = shortRun();
        writeFile(folder / "prices.csv",
                  QString::fromStdString(yearTable("price (EUR/MWh)", 90)).replace("2014-", "2023-").toStdString());
        studio->drop(folder / "prices.csv");
        studio->click("accept");
        studio->showPage("grid");
        QCOMPARE(yearOf(studio->scenario().timeAxis().clockAt(0)), 2023);
        QVERIFY(!studio->find("grid.import_price").isEnabled() && studio->find("grid.export_price").isEnabled());
    }

    static void aPastedColumnIsASeries() {
        const auto studio = shortRun();
        QApplication::clipboard()->setText(QString("42,5\r\n").repeated(8760));
        studio->command("paste");
        studio->choose("use", "series.load");
        studio->choose("unit", "kW");
        studio->click("accept");
        studio->settle();
        CHECK_NEAR(mean(studio->result().steps["load_kw"]), 42.5, 1e-9);
    }

    static void aMissingUnitIsAQuestion() {
        const Scratch folder;
        const auto studio = shortRun();
        writeFile(folder / "meter.csv", yearTable("Verbruik", 20, 15));
        studio->drop(folder / "meter.csv");
        CHECK_HAS(studio->textOf("question"), "no unit for \"Verbruik\"");
        QVERIFY(!studio->find("accept").isEnabled());
        studio->choose("answer", "kWh");
        studio->click("accept");
        studio->settle();
        CHECK_NEAR(mean(studio->result().steps["load_kw"]), 80, 1e-2);
    }

    static void anAmbiguousFileIsAQuestion() {
        const auto studio = shortRun();
        QApplication::clipboard()->setText("load (kW)\n" + QString("1,250\n").repeated(8760));
        studio->command("paste");
        waitUntil([&] { return !studio->textOf("fault").empty(); });
        CHECK_HAS(studio->textOf("fault"), "ecimal");
        QVERIFY(!studio->find("accept").isEnabled());
        studio->choose("use", "series.load");
        studio->choose("decimal", "comma");
        studio->click("accept");
        studio->settle();
        CHECK_NEAR(mean(studio->result().steps["load_kw"]), 1.25, 1e-9);
    }
};

CAPP_SUITE(EditingTest);

}  // namespace capp::testing

#include "editing_test.moc"
