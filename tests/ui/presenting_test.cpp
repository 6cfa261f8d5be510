#include "core/common/files.h"
#include "core/report/options.h"
#include "tests/support/studio.h"
#include "ui/views/presentation.h"
#include "ui/views/stage.h"

namespace capp::testing {

class PresentingTest : public QObject {
    Q_OBJECT

    static Stage& stageOf(Studio& studio) { return static_cast<Stage&>(studio.find("stage")); }
    static void press(Studio& studio, Qt::Key key) { QTest::keyClick(&studio.find<Presentation>(), key); }

private slots:
    static void aClickerStepsThroughTheScenes() {
        const auto studio = Studio::of("time.days = 4");
        studio->click("presentButton");
        QVERIFY(studio->find<Presentation>().isFullScreen());
        const Stage& stage = stageOf(*studio);
        auto& scrubber = studio->find<QSlider>("scrubber");
        waitUntil([&] { return scrubber.value() > 3; });
        studio->click("play");
        scrubber.setValue(760);
        QCOMPARE(static_cast<size_t>(stage.position()) % 24, 18U);

        press(*studio, Qt::Key_PageUp);
        std::string seen = stage.scene()->id;
        for (const Qt::Key key : {Qt::Key_PageDown, Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown, Qt::Key_PageDown,
                                  Qt::Key_PageDown, Qt::Key_PageDown, Qt::Key_Left}) {
            press(*studio, key);
            waitUntil([&] { return !stage.scene()->awaitsCut; });
            seen += " " + stage.scene()->id;
        }
        QCOMPARE(seen, "day evening surplus outage store bill parties parties bill");

        const Scratch folder;
        studio->dialogs.paths = {folder / "slides.pdf"};
        studio->click("slides");
        waitUntil([&] { return std::filesystem::exists(folder / "slides.pdf"); });
        CHECK_HAS(runProgram("pdftotext", {folder / "slides.pdf", "-"}).out, "The grid fails");
        press(*studio, Qt::Key_Escape);
        studio->settle();
        QVERIFY(studio->window.findChild<Presentation*>() == nullptr);
    }

    static void theGridIsCutNowInBothScenarios() {
        const auto studio = Studio::of("time.days = 2\nwind.turbines = 0\npv.peak_kw = 0");
        studio->command("duplicate");
        studio->document().set("fleet.cars", 0.0);
        studio->settle();
        studio->command("present");
        const Stage& stage = stageOf(*studio);
        studio->click("play");
        studio->find<QSlider>("scrubber").setValue(760);
        const auto now = static_cast<size_t>(stage.position());
        studio->click("cut");
        waitUntil([&] { return stage.scene()->id == "outage"; });
        QCOMPARE(static_cast<size_t>(stage.position()), now);
        QCOMPARE(stage.scene()->result->steps.at("grid_up", now), 0.0);
        CHECK_HAS(stage.scene()->caption, "the lights go out");

        press(*studio, Qt::Key_S);
        waitUntil(
            [&] { return stage.scene()->id == "outage" && stage.scene()->result->scenario.count("fleet.cars") > 0; });
        QCOMPARE(static_cast<size_t>(stage.position()), now);
        CHECK_HAS(stage.scene()->caption, "The lights stay on, with power from fuel cell cars");
        QVERIFY(!studio->scenario().isSet("grid.outages"));
        press(*studio, Qt::Key_G);
        QCOMPARE(stage.scene()->id, "day");
    }

    static void aSliderRunsTheScenarioAgain() {
        const auto studio = Studio::of("time.days = 3");
        studio->window.timeFocus().show(24, 24);
        studio->command("present");
        const Stage& stage = stageOf(*studio);
        QCOMPARE(qs(stage.scene()->title), "Thursday 2 January 2014");
        press(*studio, Qt::Key_W);
        QTest::keyClick(studio->find<Presentation>().findChild<QSlider*>("grid.price_factor slider"), Qt::Key_PageUp);
        waitUntil([&] { return stage.scene()->result->scenario.isSet("grid.price_factor"); });
        QCOMPARE(stage.scene()->id, "chosen");
    }

    static void theProjectRemembersItsReport() {
        const Scratch folder;
        const auto studio = Studio::of("time.days = 2\ncontrol.strategy = 'rules'");
        studio->command("report");
        studio->typeInto("reportClient", "<i>Client</i>");
        auto& sections = studio->find<QListWidget>("sections");
        sections.item(1)->setCheckState(Qt::Unchecked);
        sections.setCurrentRow(3);
        QTest::keyClicks(&studio->find<QPlainTextEdit>("note"), "Prices of May");
        writeFile(
            folder / "logo.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='30' height='10'><rect width='30' height='10'/></svg>");
        studio->dialogs.paths = {folder / "logo.svg", folder / "r.pdf"};
        studio->click("chooseLogo");
        waitUntil([&] { return studio->find<QPushButton>("pdf").isEnabled(); });
        const std::string previewed = studio->textOf("reportStatus");
        studio->click("pdf");
        studio->click("closeReport");
        const std::string text = runProgram("pdftotext", {folder / "r.pdf", "-"}).out;
        for (const char* part : {"<i>Client</i>", "Prices of May", "Changes that were tried"}) {
            CHECK_HAS(text, part);
        }
        QVERIFY(text.find("How it runs") == std::string::npos);
        QCOMPARE(previewed, fmt::format("{} pages", std::ranges::count(text, '\f')));

        QVERIFY(studio->document().isModified());
        studio->dialogs.paths = {folder / "p.capp"};
        studio->command("save");
        const ReportOptions kept = reportOptionsIn(loadProject(folder / "p.capp").settings);
        QCOMPARE(kept.client, "<i>Client</i>");
        QCOMPARE(kept.notes.at("money"), "Prices of May");
        QVERIFY(!kept.sections.contains("operation") && kept.logoPng.starts_with("\x89PNG"));
    }
};

CAPP_SUITE(PresentingTest);

}  // namespace capp::testing

#include "presenting_test.moc"
