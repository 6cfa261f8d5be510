#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QSettings>
#include <QSlider>
#include <QTabBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTimer>
#include <numbers>

#include "core/common/files.h"
#include "core/common/numerics.h"
#include "core/experiments/assumptions.h"
#include "core/experiments/conditions.h"
#include "core/project/project.h"
#include "core/report/compose.h"
#include "core/systems/decision.h"
#include "core/systems/make_up.h"
#include "core/systems/systems.h"
#include "tests/support/bare_studio.h"
#include "tests/support/samples.h"
#include "tests/support/studio.h"
#include "ui/boards/chart_view.h"
#include "ui/boards/table_view.h"
#include "ui/charts/averaging.h"
#include "ui/editors/diagram_view.h"

namespace capp::testing {

class JourneyTest : public QObject {
    Q_OBJECT

    static const DataTable& tableIn(Studio& studio, const char* id) {
        return std::get<DataTable>(studio.card(id).chart().plot);
    }

    static bool shows(Studio& studio, const char* name) {
        studio.settle();
        return std::ranges::any_of(studio.window.findChildren<QWidget*>(name), &QWidget::isVisible);
    }

    /// Six sunny days of June 2023, with a price in two zones.
    static void writeSiteFiles(const Scratch& folder) {
        std::string weather = "time,ghi (W/m2),temperature (°C),wind speed (m/s)\n";
        std::string prices = "time,price north (EUR/MWh),price south (EUR/MWh)\n";
        for (int hour = 0; hour < 6 * 24; ++hour) {
            const std::string time =
                formatClock(Zone().clockAt(utc(2023, 6, 5) + std::chrono::hours(hour)), "%Y-%m-%dT%H:%M:00Z");
            weather += fmt::format("{},{:.0f},{},{}\n", time,
                                   std::max(0.0, 750 * std::sin((hour % 24 - 4) * std::numbers::pi / 15)),
                                   15 + hour % 7, 3 + hour % 5);
            prices += fmt::format("{},{},{}\n", time, 90 + hour % 24, 200 + hour % 24);
        }
        writeFile(folder / "weather.csv", weather);
        writeFile(folder / "prices.csv", prices);
    }

private slots:
    static void fromABlankPageToASavedDecisionInUnderThirtyActions() {
        const Scratch folder;
        writeSiteFiles(folder);
        const auto studio = bareStudio();
        studio->actions = 0;
        studio->dialogs.paths = {folder / "site.capp"};
        studio->command("new");
        QDialog& questions = studio->find<QDialog>();
        for (const auto& [key, text] : {std::pair("name", "Elm Street"), {"households.count", "40"}}) {
            auto* edit = questions.findChild<QLineEdit*>(key);
            edit->selectAll();
            QTest::keyClicks(edit, text);
            QTest::keyClick(edit, Qt::Key_Return);
            ++studio->actions;
        }
        studio->click("with pv");
        studio->click("create");
        QCOMPARE(studio->scenario().name(), "Elm Street");
        QCOMPARE(studio->scenario().number("tank.max_kg"), 0.0);

        studio->drop(folder / "weather.csv");
        studio->click("accept");
        studio->settle();
        QVERIFY(studio->scenario().number("time.days") < 7);
        studio->drop(folder / "prices.csv");
        CHECK_HAS(studio->textOf("question"), "Which one is the import price?");
        QVERIFY(!shows(*studio, "fault"));
        studio->choose("answer", "price south (EUR/MWh)");
        studio->click("accept");
        studio->settle();
        QVERIFY(mean(studio->result().steps["import_price"]) > 0.2 &&
                mean(studio->result().steps["export_price"]) > 0.2);

        studio->pickFrom("addDevice", "Battery");
        studio->settle();
        waitUntil([&] { return studio->textOf("adviceStatus").starts_with("Tried"); });
        const double before = figureValue(figuresOf(studio->result()), "annual_cost_eur");
        const std::string promise = studio->textOf("advice");
        studio->click("applyAdvice");
        studio->settle();
        CHECK_HAS(promise,
                  "saves " + amount(before - figureValue(figuresOf(studio->result()), "annual_cost_eur"), "€"));

        studio->click("optimiseLink");
        studio->typeInto("qt_spinbox_lineedit", "14");
        studio->click("startStudy");
        studio->finishStudy();
        const DataTable table = tableIn(*studio, "size-table");
        QCOMPARE(studio->card("size-table").y(), 0);
        for (const char* row : {"Baseline", "resent design"}) {
            QVERIFY(std::ranges::any_of(
                table.rows, [&](const auto& cells) { return cells[0].text.find(row) != std::string::npos; }));
        }
        ChartView& front = studio->card("size-front").view();
        front.grab();
        const Trace best = std::get<LinePlot>(front.chart().plot).traces.back();
        CHECK_HAS(front.readout({front.frame().x.pixel(best.x[0]), front.frame().y.pixel(best.y[0])})
                      .value()
                      .lines.at(1)
                      .name,
                  "Solar: peak power");
        TableView& ranking = studio->card("size-table").table();
        ranking.setCurrentIndex(ranking.model()->index(0, 0));
        QTest::keyClick(&ranking, Qt::Key_Return);
        ++studio->actions;
        studio->settle();
        studio->command("save");
        QVERIFY(studio->actions < 30);

        const Project saved = loadProject(folder / "site.capp");
        QVERIFY(saved.entries.size() == 2 && saved.experiments.at(0).complete);
        CHECK_NEAR(figureValue(figuresOf(*saved.entries.back().result), "annual_cost_eur"),
                   table.rows[0][1].number.value(), 0.01);
    }

    static void theFirstStartOpensADesignThatPaysWithAHint() {
        Studio studio;
        CHECK_HAS(studio.textOf("opening"), "Click a part");
        CHECK_HAS(studio.textOf("verdict"), "serves all load. It pays back in");
        QVERIFY(figureValue(figuresOf(studio.result()), "saving_eur") > 0);
        QVERIFY(studio.card("cash-flow").isVisible());
        studio.click("dismiss");
        QVERIFY(!shows(studio, "opening"));
    }

    static void aFileDialogOpensWhereItsLastFileWas() {
        const Scratch folder;
        writeFile(folder / "meter.csv", "");
        QString openedIn;
        const auto choose = [&](const char* title) {
            QTimer::singleShot(0, [&] {
                auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
                openedIn = dialog->directory().absolutePath();
                dialog->findChild<QLineEdit*>("fileNameEdit")->setText(nameOf(folder / "meter.csv"));
                static_cast<QDialog*>(dialog)->accept();
            });
            return Dialogs().fileToOpen(title, "Tables (*.csv)");
        };
        QVERIFY(choose("Import") == folder / "meter.csv");
        QSettings().setValue("folder", QDir::rootPath());
        choose("Import");
        QCOMPARE(openedIn, nameOf((folder / "meter.csv").parent_path()));
    }

    static void tabGoesFromTheDiagramToItsForm() {
        const auto studio = bareStudio();
        studio->showPage("pv");
        QStringList stops;
        for (const QWidget* next = &studio->find("diagram"); stops.size() < 5; next = next->nextInFocusChain()) {
            if (next->isVisible() && (next->focusPolicy() & Qt::TabFocus) != 0) {
                stops << next->objectName();
            }
        }
        QCOMPARE(stops.join(' '), "diagram removeDevice pv.peak_kw pv.peak_kw slider pv.tilt_deg");
    }

    static void aPaybackThatNeverComesIsAWord() {
        const auto studio = bareStudio("pv.peak_kw = 0\nbattery.capacity_kwh = 5000");
        studio->command("showOverview");
        QCOMPARE(studio->find("decision").findChildren<QLabel*>("value").at(3)->text(), "Never");
        studio->command("showCosts");
        QVERIFY(std::ranges::any_of(tableIn(*studio, "economics").rows, [](const auto& row) {
            return row[0].text == "Payback" && row[1].text == "never";
        }));
    }

    static void everyDeviceCanBeAddedAndRemoved() {
        const auto studio = bareStudio("pv.peak_kw = 0");
        const Scenario start = studio->scenario();
        for (const Addition& addition : additionsTo(start)) {
            studio->pickFrom("addDevice", qs(addition.title));
            studio->settle();
            QVERIFY2(
                studio->document().isUpToDate(studio->document().current()) && !studio->scenario().sameInputs(start),
                addition.title.c_str());
            const auto lacking = [&] {
                return std::ranges::count(additionsTo(studio->scenario()), false, &Addition::needsName);
            };
            const auto before = lacking();
            studio->click("removeDevice");
            QVERIFY(addition.needsName ? studio->scenario() == start : lacking() == before + 1);
            studio->command("undo");
            studio->command("undo");
            QVERIFY(studio->scenario() == start);
        }
    }

    static void aNamedDeviceIsRenamedEditedImportedAndSwept() {
        const Scratch folder;
        const auto studio = bareStudio();
        studio->pickFrom("addDevice", "Another solar array");
        studio->typeInto("deviceName", "a/b");
        QVERIFY(!studio->textOf("nameFault").empty());
        studio->typeInto("deviceName", "West roof");
        studio->edit("pv.West roof.peak_kw", "70");
        QCOMPARE(studio->scenario().namedTables(), std::vector<std::string>{"pv.West roof"});
        studio->command("sweep");
        studio->choose("input", "pv.West roof.peak_kw");
        QCOMPARE(studio->find<QComboBox>("input").currentText(), "Solar West roof: peak power (kW)");
        writeFile(folder / "roof.csv",
                  QString::fromStdString(yearTable("pv (kW)", 20)).replace("2014-", "2025-").toStdString());
        studio->dialogs.paths = {folder / "roof.csv"};
        studio->click("pv.West roof.series");
        studio->click("accept");
        studio->settle();
        CHECK_NEAR(mean(studio->result().steps["pv_West roof_kw"]), 20, 0.01);
    }

    static void assumptionsAreMeasuredAndLeadToTheirField() {
        const auto studio = bareStudio("households.count = 50");
        studio->command("assumptions");
        waitUntil([&] { return studio->textOf("measured").starts_with("Measured"); });
        auto& table = studio->find<TableView>("assumed");
        const auto cell = [&](int row, int column) { return table.model()->index(row, column); };
        QCOMPARE(cell(0, 1).data().toString(), "synthetic");
        double last = 1e300;
        int yearlyUse = -1;
        for (int row = 3; row < table.model()->rowCount(); ++row) {
            const double effect =
                std::max(cell(row, 3).data(Qt::UserRole).toDouble(), cell(row, 4).data(Qt::UserRole).toDouble());
            QVERIFY(effect <= std::exchange(last, effect));
            QVERIFY(cell(row, 0).data().toString() != "Homes" && !cell(row, 0).data().toString().startsWith("Tank"));
            yearlyUse = cell(row, 0).data().toString() == "Homes: yearly use of each" ? row : yearlyUse;
        }
        QVERIFY(cell(yearlyUse, 3).data(Qt::UserRole).toDouble() > 100);
        table.setCurrentIndex(cell(yearlyUse, 0));
        QTest::keyClick(&table, Qt::Key_Return);
        QCOMPARE(studio->window.focusWidget()->objectName(), "households.annual_kwh");
    }

    static void theDispatchChartBalancesAndEmptyChartsStayAway() {
        const auto studio = bareStudio("battery.capacity_kwh = 100\ngenerator.max_kw = 10");
        QVERIFY(shows(*studio, "grid") && !shows(*studio, "hydrogen") && !shows(*studio, "fuel-cells") &&
                !shows(*studio, "generator"));
        studio->command("showDispatch");
        const auto& plot = std::get<LinePlot>(studio->card("dispatch").chart().plot);
        for (size_t k = 0; k < 72; ++k) {
            double top = 0;
            double bottom = 0;
            for (const Trace& trace : plot.traces) {
                top = std::max(top, trace.topAt(k));
                bottom = std::min(bottom, trace.low[k]);
            }
            QVERIFY(top > 10);
            CHECK_NEAR(top, -bottom, 1e-4);
        }
        QVERIFY(shows(*studio, "prices") && shows(*studio, "levels"));
    }

    static void aLongSpanShowsMeansWithTheirExtremes() {
        const auto over = [](size_t days) {
            Trace trace{.name = "Power", .stroke = Stroke::Filled, .y = std::vector(24 * days, 1.0), .dx = 3600};
            trace.y[30] = 25;
            return averaged({"", "Grid", "",
                             LinePlot{.unit = "",
                                      .zone = Zone(),
                                      .xSpan = Span{0, 86'400 * static_cast<double>(days)},
                                      .traces = {trace}}});
        };
        const Chart year = over(365);
        const std::vector<Trace>& traces = std::get<LinePlot>(year.plot).traces;
        QCOMPARE(year.title, "Grid: daily mean and range");
        QCOMPARE(traces.at(0).y.size(), 365U);
        QVERIFY(traces[0].y[1] == 2 && traces.at(1).y[1] == 25 && traces[1].low[1] == 1);
        QCOMPARE(std::get<LinePlot>(over(31).plot).traces.at(0).y.size(), 31U * 24);
        QCOMPARE(over(730).title, "Grid: weekly mean and range");
    }

    static void aStackHasOneBandForItsWhole() {
        Trace wind{.name = "Wind", .stroke = Stroke::Stacked, .y = std::vector(8760, 2.0), .dx = 3600};
        wind.low.resize(8760);
        Trace homes = wind;
        homes.low.assign(8760, -2);
        wind.y[5] = homes.y[5] = 9;
        homes.low[5] = -9;
        const Chart year =
            averaged({"", "Dispatch", "",
                      LinePlot{.unit = "", .zone = Zone(), .xSpan = Span{0, 86'400 * 365.0}, .traces = {wind, homes}}});
        const Trace& band = std::get<LinePlot>(year.plot).traces.at(2);
        QVERIFY(band.y.at(0) == 9 && band.low.at(0) == -9 && band.y.at(1) == 2 && band.low.at(1) == -2);
    }

    static void compareStartsWithMoneyAndSetsNoShortRunAgainstALongOne() {
        const auto studio = bareStudio("name = 'Base'");
        for (const auto& [name, key, text] :
             {std::tuple("More sun", "pv.peak_kw", "90"), {"Longer", "time.days", "6"}}) {
            studio->click("duplicateScenario");
            studio->edit("name", name);
            studio->edit(key, text);
        }
        studio->command("showCompare");
        studio->settle();
        QCOMPARE(studio->find<ChartBoard>("board").charts().front().id, "compare-costs");
        QCOMPARE(tableIn(*studio, "compare-figures").rows.at(1)[0].text, "Annual cost");
        QCOMPARE(tableIn(*studio, "compare-figures").headings,
                 (std::vector<std::string>{"Figure", "Unit", "Base", "More sun", "Change", "Longer"}));
        CHECK_HAS(studio->textOf("compareNote"), "“Longer” covers 6 days");
        studio->pickFrom("shownScenarios", "Longer");
        studio->choose("baseline", "More sun");
        QCOMPARE(tableIn(*studio, "compare-figures").headings,
                 (std::vector<std::string>{"Figure", "Unit", "More sun", "Base", "Change"}));

        studio->click("useAsBaseline");
        studio->document().select(1);
        studio->edit("pv.peak_kw", "120");
        studio->settle();
        const double costEur = figureValue(figuresOf(studio->result()), "annual_cost_eur");
        studio->document().select(0);
        studio->settle();
        CHECK_NEAR(figureValue(figuresOf(studio->result()), "reference_cost_eur"), costEur, 0.01);

        studio->search("economics.baseline_scenario");
        QCOMPARE(studio->find<QComboBox>("economics.baseline_scenario").currentText(), "More sun");
        studio->choose("economics.baseline_scenario", "none");
        QVERIFY(!studio->scenario().isSet("economics.baseline_scenario"));
    }

    static void aStudyStatesItsConditionsAndAges() {
        const auto studio = bareStudio();
        studio->command("uncertainty");
        studio->typeInto("qt_spinbox_lineedit", "2");
        studio->click("startStudy");
        studio->finishStudy();
        CHECK_HAS(studio->textOf("conditions"), "over 3 days: 2 to 4 Jun 2025. Run on ");
        CHECK_HAS(studio->textOf("conditions"), "scaled up from those days");
        CHECK_HAS(studio->textOf("conclusions"), "Over 2 runs of 3 days");
        QVERIFY(!shows(*studio, "outdated"));
        const ReportMatter matter = matterOf(studio->document().shown(), studio->document().project());
        QVERIFY(matter.settings.contains(dateSettingOf(matter.studies.at(0))));
        studio->edit("pv.peak_kw", "20");
        CHECK_HAS(studio->textOf("outdated"), "was 10 kW and is now 20 kW");
    }

    static void aStudysPickerIsSearchedAndOffersOnlyWhatIsThere() {
        const auto studio = bareStudio();
        studio->command("sweep");
        auto& picker = studio->find<QComboBox>("input");
        QCOMPARE(picker.currentData().toString(), "pv.peak_kw");
        QVERIFY(picker.findData("fleet.daily_km") < 0);
        picker.showPopup();
        studio->typeInto("search", "solar tilt");
        waitUntil([&] { return picker.currentData() == "pv.tilt_deg"; });
    }

    static void formsHavePerCentCurrencyListsAndTimetables() {
        const auto studio = bareStudio("economics.currency = 'GBP'");
        studio->edit("pv.loss_fraction", "7");
        QCOMPARE(studio->scenario().number("pv.loss_fraction"), 0.07);
        studio->edit("pv.loss_fraction", "120");
        CHECK_HAS(studio->textOf("reason"), "0 to 100 %");
        studio->search("electrolyzer.curve_load");
        studio->typeInto("electrolyzer.curve_load", "100");
        QVERIFY(studio->scenario().setting("electrolyzer.curve_load") == Value(std::vector{1.0}));
        studio->command("undo");

        studio->search("import_price_by_time");
        studio->click("grid.import_price_by_time");
        studio->choose("Last weekday", "Mon");
        studio->typeInto("Hours", "teatime");
        CHECK_HAS(studio->textOf("reason"), "16-21");
        studio->typeInto("Hours", "17-19");
        studio->typeInto("Value", "0.9");
        QCOMPARE(studio->textOf("unit"), "£/kWh");
        QCOMPARE(amount(54'100, "£"), "54.1 k£");
        QVERIFY(shows(*studio, "timetable"));
        QCOMPARE(std::ranges::count(studio->result().steps["import_price"], 0.9), 2);
        studio->click("removePeriod");
        QVERIFY(!studio->scenario().isSet("grid.import_price_by_time"));
    }

    static void aWeatherFileTakesTheClimatesPlace() {
        const Scratch folder;
        writeSiteFiles(folder);
        const auto studio = bareStudio();
        studio->showPage("site");
        QVERIFY(shows(*studio, "site.climate"));
        studio->drop(folder / "weather.csv");
        studio->click("accept");
        QVERIFY(!shows(*studio, "site.climate"));
        QCOMPARE(studio->textOf("fileName"), "weather.csv");
    }

    static void oldDefaultsAreToldAndGivenUpInOneStep() {
        const auto studio = bareStudio();
        Scenario old = studio->scenario();
        old.set("pv.tilt_deg", 20.0);
        studio->document().reset({.entries = {{old, nullptr, {"pv.tilt_deg"}}},
                                  .settings = {{"a", "b"}},
                                  .notices = {"pv.tilt_deg is kept."}});
        QCOMPARE(studio->textOf("opening"), "“Solar: tilt” is kept.");
        studio->click("takeDefaults");
        QVERIFY(!studio->scenario().isSet("pv.tilt_deg"));
        studio->command("undo");
        QVERIFY(studio->scenario() == old);
        QCOMPARE(studio->document().project().settings.at("a"), "b");
    }

    static void ctrlKRunsCommandsAndF1OpensTheManualAtThePlace() {
        const auto studio = bareStudio();
        studio->search("duplicate");
        QCOMPARE(studio->document().entries().size(), 2U);
        const auto heading = [&] {
            studio->command("showManual");
            return studio->find<QTextBrowser>().textCursor().block().text();
        };
        studio->command("showDispatch");
        studio->find<QTabBar>().setFocus();
        QCOMPARE(heading(), "Dispatch");
        studio->search("solar tilt");
        QCOMPARE(studio->window.focusWidget()->objectName(), "pv.tilt_deg");
        QCOMPARE(heading(), "[pv]");
        QVERIFY(studio->find<QTextBrowser>().cursorRect().top() >= 0 &&
                studio->find<QTextBrowser>().cursorRect().top() < 60);
    }
};

CAPP_SUITE(JourneyTest);

}  // namespace capp::testing

#include "journey_test.moc"
