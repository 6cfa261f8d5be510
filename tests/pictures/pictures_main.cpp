// capp_pictures FOLDER remakes the manual's pictures from the real window. With a size and a theme, as in
// `capp_pictures FOLDER 1920x1080 dark`, it takes every tab and form of every study instead, to be looked through.
#include <QSpinBox>

#include "core/common/files.h"
#include "core/systems/systems.h"
#include "tests/support/application.h"
#include "tests/support/samples.h"
#include "tests/support/studio.h"
#include "ui/boards/chart_view.h"
#include "ui/views/experiment_panel.h"
#include "ui/views/presentation.h"

namespace capp::testing {
namespace {

class Photographer {
public:
    Photographer(QString folder, QSize size) : folder_(std::move(folder)) {
        QDir().mkpath(folder_);
        studio_.window.resize(size);
    }

    void manual() {
        takeAdvised("window");
        studio_.command("new");
        takeDialog("new-site", false);
        studio_.window.timeFocus().show(24 * 160, 24 * 7);
        showTab("Dispatch", "dispatch");
        open("neighbourhood");
        showTab("Operation", "operation");
        showTab("Energy", "energy");
        showTab("Costs", "costs");
        takeDialogs();
        open("first-site");
        studio_.edit("time.days", "7");
        runStudy("size");
        takeWindow("sizing");
        open("city-2050");
        studio_.edit("city.dispatch", "contracts");
        showTab("Cars", "city");
        studio_.command("dark");
        open("heat");
        showTab("Operation", "heat");
    }

    void everything(bool dark) {
        if (dark) {
            studio_.command("dark");
        }
        open("neighbourhood");
        takeDialogs();
        for (const QString example : {"neighbourhood", "city-2050", "heat"}) {
            open(example);
            if (example == "city-2050") {
                studio_.edit("city.dispatch", "contracts");
            }
            const SystemKind& study = systemOf(studio_.scenario());
            for (size_t i = 0; i < study.pages.size(); ++i) {
                const QString tab = QStringList{
                    "Overview", "Operation", "Dispatch", "Energy", "Cars", "Costs"}[static_cast<int>(i % 6)];
                studio_.showPage(qs(study.pages[i].id));
                showTab(tab, QString("%1-%2-%3").arg(example, tab, qs(study.pages[i].id)));
            }
            present(example + "-present", true);
        }
        runStudy("compare");
        takeWindow("heat-compare");
        open("neighbourhood");
        studio_.edit("time.days", "56");
        for (const ExperimentKind& kind : experimentKinds()) {
            runStudy(qs(kind.id));
            takeWindow("study-" + qs(kind.id));
        }
        studio_.click("addAll");
        showTab("Compare", "compare");
    }

private:
    void take(QWidget& widget, const QString& name) {
        studio_.settle();
        QTest::qWait(400);  // for the previews
        if (!widget.grab().save(folder_ + "/" + name + ".png")) {
            throw std::runtime_error("a picture cannot be written");
        }
    }

    void takeWindow(const QString& name) { take(studio_.window, name); }

    void showTab(const QString& tab, const QString& name) {
        studio_.command("show" + tab);
        takeWindow(name);
    }

    void open(const QString& example) {
        studio_.command("example " + example);
        studio_.settle();
        studio_.command("zoomAll");
    }

    void runStudy(const QString& kind) {
        studio_.command(kind);
        if (kind == "size") {
            studio_.find<QSpinBox>("runs").setValue(70);
        }
        if (!studio_.find<ExperimentPanel>().isRunning()) {
            studio_.click("startStudy");
        }
        studio_.finishStudy();
    }

    void present(const QString& name, bool withSliders) {
        studio_.command("present");
        auto& presentation = studio_.find<Presentation>();
        presentation.showNormal();
        presentation.resize(studio_.window.size());
        studio_.click("play");
        auto& scenes = studio_.find<QComboBox>("scenes");
        scenes.setCurrentIndex(std::max(scenes.findData("outage"), 1));
        waitUntil([this] { return studio_.textOf("doing").empty(); });
        take(presentation, name);
        if (withSliders) {
            studio_.click("whatIf");
            take(presentation, name + "-what-if");
        }
        presentation.close();
    }

    void takeAdvised(const QString& name) {
        waitUntil([this] { return studio_.textOf("adviceStatus").starts_with("Tried"); });
        takeWindow(name);
    }

    void takeDialog(const QString& name, bool hasCharts = true) {
        auto& dialog = studio_.find<QDialog>();
        waitUntil([&] { return !hasCharts || dialog.findChild<ChartCard*>() != nullptr; });
        take(dialog, name);
        dialog.reject();
        studio_.settle();
    }

    void takeDialogs() {
        const Scratch files;
        present("presentation", false);
        studio_.command("report");
        waitUntil([this] { return studio_.find("pdf").isEnabled(); });
        studio_.find<QListWidget>("sections").setCurrentRow(1);
        takeDialog("report-dialog", false);
        studio_.command("showOperation");
        emit studio_.card("grid").view().timePicked(
            studio_.result().axis.at(findingsOf(studio_.result()).back().steps.value_or(StepRange()).first + 41));
        takeDialog("plan");
        std::string meter = "time,load (kW)\n";
        for (size_t k = 0; k < studio_.result().steps.size(); ++k) {
            meter += fmt::format("{},{}\n", studio_.result().axis.zone.iso(studio_.result().axis.at(k)),
                                 studio_.result().steps["load_kw"][k]);
        }
        writeFile(files / "meter.csv", meter);
        studio_.drop(files / "meter.csv");
        takeDialog("import");
        writeFile(files / "stack.csv", stackLog(paperStack(), 1));
        studio_.dialogs.paths = {files / "stack.csv"};
        studio_.command("fit");
        takeDialog("fit");
    }

    QString folder_;
    Studio studio_;
};

}  // namespace
}  // namespace capp::testing

int main(int argc, char** argv) try {
    const capp::testing::Application application(argc, argv);
    const QStringList words = QCoreApplication::arguments();
    const QString size = words.value(2, "1366x768");
    capp::testing::Photographer photographer(words.value(1, "."),
                                             {size.section('x', 0, 0).toInt(), size.section('x', 1).toInt()});
    words.size() > 2 ? photographer.everything(words.value(3) == "dark") : photographer.manual();
    return 0;
} catch (const std::exception& error) {
    qWarning("%s", error.what());
    return 1;
}
