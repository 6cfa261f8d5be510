#include "core/common/numerics.h"
#include "core/results/blank_plot.h"
#include "core/systems/systems.h"
#include "tests/support/studio.h"
#include "ui/boards/chart_view.h"
#include "ui/charts/thinning.h"

namespace capp::testing {

class ReadingTest : public QObject {
    Q_OBJECT

    static QPoint within(const ChartView& view, double share) {
        const QRectF& area = view.frame().area;
        return QPointF(area.left() + share * area.width(), area.center().y()).toPoint();
    }

    static void drag(QWidget& widget, QPoint from, QPoint to) {
        QTest::mousePress(&widget, Qt::LeftButton, {}, from);
        QMouseEvent move(QEvent::MouseMove, to, widget.mapToGlobal(to), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&widget, &move);
        QTest::mouseRelease(&widget, Qt::LeftButton, {}, to);
    }

    static Span spanOf(Studio& studio, const char* id) {
        return std::get<LinePlot>(studio.card(id).chart().plot).xSpan.value();
    }

    /// The strongest colour within a pixel of the point.
    static int inkNear(ChartView& view, double x, double y) {
        const QImage picture = view.grab().toImage();
        const QPoint point = QPointF(view.frame().x.pixel(x), view.frame().y.pixel(y)).toPoint();
        int strongest = 0;
        for (const int shift : {-1, 0, 1}) {
            strongest = std::max(strongest, picture.pixelColor(point + QPoint(shift, 0)).saturation());
        }
        return strongest;
    }

private slots:
    static void thinningNeverHidesAPeak() {
        for (size_t at = 0; at < 35'040; at += 1297) {
            Trace trace{.name = "", .stroke = Stroke::Steps, .y = std::vector(35'040, 1.0)};
            trace.y[at] = 99;
            trace.y[35'039 - at] = -7;
            const std::vector<Extremes> columns = thinned(trace, {0, 35'040}, 613);
            QVERIFY(columns.size() <= 614);
            const Extremes peak = std::ranges::max(columns, {}, &Extremes::high);
            QCOMPARE(peak.high, 99.0);
            CHECK_NEAR(peak.x.low, at, 60);
            QCOMPARE(std::ranges::min(columns, {}, &Extremes::low).low, -7.0);
        }
    }

    static void aPeakOfOneStepIsPainted() {
        for (const Stroke stroke : {Stroke::Filled, Stroke::Steps, Stroke::Level}) {
            for (size_t at = 5000; at < 5040; at += 3) {
                Trace trace{.name = "", .hue = Hue::Alarm, .stroke = stroke, .y = std::vector(35'040, 1.0)};
                trace.y[at] = 99;
                ChartView view;
                view.resize(700, 200);
                view.setChart({"", "", "", LinePlot{.unit = "", .traces = {trace}}});
                QVERIFY(inkNear(view, static_cast<double>(at), 90) > 60);
            }
        }
    }

    static void aLineOfStepsIsUnbrokenAtAnyDensity() {
        for (const size_t count : {100U, 500U, 1400U, 9000U}) {
            Trace trace{.name = "", .hue = Hue::Alarm, .stroke = Stroke::Steps, .y = std::vector(count, 0.0)};
            ChartView view;
            view.resize(700, 200);
            for (size_t jump = count / 2; jump < count / 2 + 5; ++jump) {
                std::ranges::generate(trace.y, [&, k = 0UL]() mutable { return k++ < jump ? 10.0 : 90.0; });
                view.setChart({"", "", "", LinePlot{.unit = "", .traces = {trace}}});
                QVERIFY(inkNear(view, static_cast<double>(jump), 50) > 60);
            }
        }
    }

    static void theDotOnTopIsTheOneThatIsPicked() {
        ChartView view;
        view.resize(400, 200);
        const Trace below{.name = "", .stroke = Stroke::Points, .y = {0, 50.5}, .x = {0, 50.5}, .ids = {0, 1}};
        const Trace above{.name = "", .stroke = Stroke::Points, .y = {50}, .x = {50}, .ids = {2}};
        view.setChart({"", "", "", LinePlot{.unit = "", .traces = {below, above}}});
        view.grab();
        size_t picked = 0;
        connect(&view, &ChartView::pointPicked, [&](size_t id) { picked = id; });
        QTest::mouseClick(&view, Qt::LeftButton, {},
                          QPointF(view.frame().x.pixel(50.4), view.frame().y.pixel(50.4)).toPoint());
        QCOMPARE(picked, 2U);
    }

    static void chartsShareZoomPanAndCursor() {
        const auto studio = Studio::of("time.days = 60");
        TimeFocus& focus = studio->window.timeFocus();
        ChartView& view = studio->card("grid").view();
        QWheelEvent wheel(within(view, 0.5), {}, {}, {0, 480}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&view, &wheel);
        studio->settle();
        CHECK_NEAR(spanOf(*studio, "hydrogen").width() / 86'400, 60 * std::pow(0.75, 4), 0.1);

        const Span before = spanOf(*studio, "hydrogen");
        drag(view, within(view, 0.75), within(view, 0.25));
        studio->settle();
        CHECK_NEAR(spanOf(*studio, "fuel-cells").low, before.low + before.width() / 2, 7200);

        const QImage plain = studio->card("hydrogen").grab().toImage();
        QTest::keyClick(&view, Qt::Key_Right);
        QVERIFY(focus.cursor() && studio->card("hydrogen").grab().toImage() != plain);

        studio->click("Week");
        QCOMPARE(focus.steps().size(), 168U);
        studio->command("zoomAll");
        QWidget& strip = studio->find("overview");
        drag(strip, {strip.width() / 4, 8}, {strip.width() / 2, 8});
        CHECK_NEAR(focus.steps().first, 360, 4);
        CHECK_NEAR(focus.steps().end, 720, 4);
    }

    static void everyViewOfEveryStudyIsOnItsTab() {
        for (const char* toml :
             {"time.days = 9\nbattery.capacity_kwh = 50", "study = 'city'\ntime.days = 2\ncity.dispatch = 'contracts'",
              "study = 'heat'\nheat.hours = 9"}) {
            const auto studio = Studio::of(toml);
            for (const View& view : viewsOf(studio->scenario())) {
                if (isBlank(chartOf(view, studio->result()).plot)) {
                    continue;
                }
                studio->command("show" + qs(view.tab));
                QCOMPARE(studio->card(qs(view.id)).chart().title, view.title);
            }
        }
    }

    static void electricityAndHydrogenBalanceInTheSankeyDiagram() {
        const auto studio = Studio::of("time.days = 9\nbattery.capacity_kwh = 50");
        studio->command("showEnergy");
        const auto& sankey = std::get<Sankey>(studio->card("sankey").chart().plot);
        std::vector<double> in(sankey.nodes.size());
        std::vector<double> out(sankey.nodes.size());
        for (const Sankey::Link& link : sankey.links) {
            in[link.to] += link.value;
            out[link.from] += link.value;
        }
        QVERIFY(sum(in) > 1e4);
        for (size_t node = 0; node < in.size(); ++node) {
            CHECK_NEAR(in[node] > 0 && out[node] > 0 ? in[node] - out[node] : 0, 0, 1e-3);
        }
    }

    static void aFindingLeadsToItsDays() {
        const auto studio = Studio::of("time.days = 90");
        studio->command("showCosts");
        studio->click("showMe");
        QVERIFY(studio->window.timeFocus().steps() == findingsOf(studio->result())[1].steps.value());
        QVERIFY(studio->card("hydrogen").isVisible());
    }

    static void aClickShowsThePlanBehindTheStep() {
        const auto studio = Studio::of("time.days = 3");
        ChartView& view = studio->card("grid").view();
        QTest::mouseClick(&view, Qt::LeftButton, {}, within(view, 42.5 / 72));
        waitUntil([&] { return studio->find<QDialog>().findChild<ChartCard*>() != nullptr; });
        CHECK_HAS(studio->textOf("planTitle"), "18:00");
        QVERIFY(studio->textOf("planLimits").size() > 20);
        studio->click("stepAfter");
        QTRY_VERIFY_WITH_TIMEOUT(studio->textOf("planTitle").find("19:00") != std::string::npos, 240'000);
    }

    static void scenariosAreComparedSideBySide() {
        const auto studio = Studio::of("time.days = 5");
        studio->click("duplicateScenario");
        studio->edit("name", "Bigger tank");
        studio->edit("tank.max_kg", "900");
        studio->command("showCompare");
        studio->settle();
        const std::vector<Chart> charts = studio->find<ChartBoard>("board").charts();
        const auto inputs =
            std::ranges::find_if(charts, [](const Chart& chart) { return chart.id.ends_with("inputs"); });
        const auto& table = std::get<DataTable>(inputs->plot);
        QCOMPARE(table.headings.back(), "Bigger tank");
        QCOMPARE(table.rows.front().back().text, "900 kg");
        QCOMPARE(std::get<LinePlot>(std::ranges::find_if(charts, isTimePlot, &Chart::plot)->plot).traces.size(), 2U);
        studio->click("removeScenario");
        studio->command("undo");
        QCOMPARE(studio->find<QListWidget>("scenarios").count(), 2);
    }

    static void theDarkThemeReachesTheCharts() {
        const auto studio = Studio::of("time.days = 1");
        const auto lightness = [&] {
            return studio->card("grid").view().grab().toImage().pixelColor(1, 1).lightness();
        };
        QVERIFY(lightness() > 200);
        studio->command("dark");
        studio->settle();
        QVERIFY(lightness() < 80);
    }
};

CAPP_SUITE(ReadingTest);

}  // namespace capp::testing

#include "reading_test.moc"
