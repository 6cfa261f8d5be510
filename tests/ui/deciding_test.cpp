// What a decision rests on, in the window: prices, limits, advice and the control in use.
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QSlider>

#include "core/systems/make_up.h"
#include "core/systems/systems.h"
#include "tests/support/bare_studio.h"
#include "ui/boards/chart_view.h"

namespace capp::testing {

class DecidingTest : public QObject {
    Q_OBJECT

private slots:
    static void aRetailPriceIsNotTaxedAgain() {
        const auto studio = bareStudio();
        studio->command("new");
        CHECK_HAS(studio->textOf("allInPrices"), "bought costs 0.265 € on average");
        for (const auto& [key, text] : {std::pair("grid.import_price", "0.32"), {"grid.export_price", "0.08"}}) {
            auto* edit = studio->find<QDialog>().findChild<QLineEdit*>(key);
            edit->selectAll();
            QTest::keyClicks(edit, text);
            QTest::keyClick(edit, Qt::Key_Tab);
            emit edit->editingFinished();
            studio->settle();
        }
        QCOMPARE(studio->textOf("allInPrices"), "All in, a kWh bought costs 0.320 €, and one sold earns 0.080 €.");
        studio->click("create");
        studio->settle();
        CHECK_NEAR(figureValue(figuresOf(studio->result()), "annual_cost_eur"), 300'000 * 0.32, 1);
    }

    static void theTariffPageTakesAPublishedTariffAndShowsItsBill() {
        const auto studio = bareStudio();
        studio->showPage("tariff");
        studio->click("openTariff");
        studio->find<QToolButton>("tariffStarts").menu()->actions().at(2)->trigger();
        studio->settle();
        QTRY_VERIFY(studio->textOf("allInPrices").find("bought costs 0.249 £") != std::string::npos);
        CHECK_HAS(studio->textOf("tariffSource"), "Ofgem");
        QCOMPARE(std::get<BarPlot>(studio->find<ChartView>("billBars").chart().plot).series.size(), 2U);
    }

    static void aSliderStopsAtTheSitesLimit() {
        const auto studio = bareStudio("limits.roof_m2 = 1515");
        studio->showPage("pv");
        QTest::keyClick(&studio->find<QSlider>("pv.peak_kw slider"), Qt::Key_End);
        QCOMPARE(studio->scenario().number("pv.peak_kw"), 303.0);
    }

    static void adviceCanBeDismissedAndRestored() {
        const auto studio = bareStudio("battery.capacity_kwh = 5000");
        studio->command("showOverview");
        waitUntil([&] { return studio->textOf("adviceStatus").starts_with("Tried"); });
        const std::string first = studio->textOf("advice");
        studio->click("dismissAdvice");
        studio->settle();
        QVERIFY(studio->textOf("advice") != first);
        QVERIFY(studio->document().project().settings.contains("advice.dismissed"));
        studio->click("restoreAdvice");
        studio->settle();
        QCOMPARE(studio->textOf("advice"), first);
    }
    static void theControlIsNamedAndTheBestIsAClickAway() {
        const auto studio = bareStudio();
        studio->document().replace(
            with(studio->document().scenario(), {"control.strategy=rules", "control.balancing=grid"}), "");
        studio->command("showOverview");
        waitUntil([&] { return studio->textOf("controlInUse").starts_with("Control: rules"); });
        studio->settle();
        studio->click("bestControl");
        waitUntil([&] { return studio->textOf("controlInUse").starts_with("Control: robust"); });
        QCOMPARE(studio->textOf("controlInUse"),
                 "Control: robust MPC 24 h ahead, with learned storage values. All devices follow the forecast error.");
    }

    static void theOldHeatPumpsAreConvertedInOneClick() {
        const auto studio = bareStudio("households.heat_pump_share = 0.25");
        studio->click("moreFindings");
        studio->click("remedy");
        waitUntil([&] { return studio->scenario().number("heating.homes") == 50; });
        studio->settle();
        QVERIFY(studio->result().steps.has("room_c"));
        studio->command("undo");
        QCOMPARE(studio->scenario().number("households.heat_pump_share"), 0.25);
    }
};

CAPP_SUITE(DecidingTest);

}  // namespace capp::testing

#include "deciding_test.moc"
