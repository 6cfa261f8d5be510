#include <sys/resource.h>

#include "core/common/numerics.h"
#include "tests/bench/bench.h"
#include "tests/support/studio.h"

namespace capp::testing {
namespace {

/// Like waitUntil, but without its pauses.
void spinUntil(const std::function<bool()>& condition) {
    QTimer pulse;
    pulse.start(1);
    while (!condition()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

void paint() {
    for (int turn = 0; turn < 3; ++turn) {
        QApplication::processEvents();
    }
}

struct PaintWatch : QObject {
    explicit PaintWatch(QWidget& widget) { widget.installEventFilter(this); }
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        hasPainted = hasPainted || event->type() == QEvent::Paint;
        return false;
    }

    bool hasPainted = false;
};

double millisecondsToStart(const std::string& scenario) {
    // Loading the libraries is timed on the real program, and the rest here.
    const double loading = typicalSeconds([] { runProgram(cappProgram() + "-studio", {"--version"}); });
    ScriptedDialogs dialogs;
    std::optional<MainWindow> window;
    return 1000 * (loading + secondsOf([&] {
                       window.emplace(dialogs).show();
                       window->start(scenario);
                       spinUntil([&] { return window->windowHandle()->isExposed(); });
                       paint();
                   }));
}

bool isAdvising(Studio& studio) {
    return !givesAdvice(studio.scenario()) || studio.window.findChild<QLabel*>("adviceStatus")->text().startsWith("Tr");
}

void benchEdits(Studio& studio) {
    std::vector<double> firstMs;
    double stallMs = 0;
    studio.command("showOperation");
    studio.showPage("tank");
    studio.settle();
    for (int kg = 600; kg <= 1000; kg += 100) {
        // Every second edit comes while advice is being worked out.
        if (kg % 200 != 0) {
            spinUntil([&] { return isAdvising(studio); });
        }
        QElapsedTimer sinceTick;
        QTimer tick;
        QObject::connect(&tick, &QTimer::timeout,
                         [&] { stallMs = std::max(stallMs, static_cast<double>(sinceTick.restart())); });
        sinceTick.start();
        tick.start(1);
        firstMs.push_back(1000 * secondsOf([&] {
                              studio.typeInto("tank.max_kg", QString::number(kg));
                              spinUntil([&] { return studio.result().scenario.number("tank.max_kg") == kg; });
                              PaintWatch watch(studio.card("hydrogen").view());
                              spinUntil([&] { return watch.hasPainted; });
                          }));
        spinUntil([&] { return !studio.window.runner().isRunning(); });
        const QDeadlineTimer chartsFollow(200);
        spinUntil([&] { return chartsFollow.hasExpired(); });
    }
    report("first points after an edit, worst of five", std::ranges::max(firstMs), "ms", 200);
    report("longest stall of the window during those runs", stallMs, "ms", 50);
}

/// The worker must be free again, which the first points of a tiny run show.
void benchStop(Studio& studio) {
    studio.edit("control.fleet_model", "per-car");
    QTest::qWait(700);
    report("Stop in a per-car solve, until the next run has ended",
           1000 * secondsOf([&] {
               studio.click("stopButton");
               studio.document().replace(with({}, {"time.days=1"}), "");
               spinUntil([&] { return !studio.window.runner().isRunning(); });
           }),
           "ms", 200);
    studio.command("undo");
    studio.command("undo");
}

void benchFrames(Studio& studio) {
    studio.edit("time.step_minutes", "15");
    studio.settle();
    spinUntil([&] { return isAdvising(studio); });
    TimeFocus& focus = studio.window.timeFocus();
    focus.showAll();
    std::vector<double> frameMs(120);
    for (size_t frame = 0; frame < frameMs.size(); ++frame) {
        frameMs[frame] = 1000 * secondsOf([&] {
                             frame % 2 == 0
                                 ? focus.zoom(frame < 60 ? 0.85 : 1 / 0.85, focus.axis().at(focus.axis().count / 2))
                                 : focus.pan(frame % 4 == 1 ? 0.05 : -0.05);
                             paint();
                         });
    }
    std::ranges::sort(frameMs);
    report("zoom and pan on 15-minute steps, median frame", quantile(frameMs, 0.5), "ms", 33);
    report("95th percentile", quantile(frameMs, 0.95), "ms", 33);
}

}  // namespace

void benchWindow(const std::string& scenario) {
    report("window up", millisecondsToStart(scenario), "ms", 1000);
    Studio studio(scenario);
    studio.window.resize(1920, 1080);
    benchEdits(studio);
    benchStop(studio);
    benchFrames(studio);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    report("memory", static_cast<double>(usage.ru_maxrss) / 1024, "MB", 400);
}

}  // namespace capp::testing
