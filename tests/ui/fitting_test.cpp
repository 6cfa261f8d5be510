#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QHeaderView>
#include <QScreen>
#include <QScrollBar>
#include <QStatusBar>
#include <QTabBar>

#include "core/common/files.h"
#include "core/scenario/examples.h"
#include "core/systems/systems.h"
#include "tests/support/samples.h"
#include "tests/support/studio.h"
#include "ui/boards/chart_view.h"
#include "ui/boards/table_view.h"
#include "ui/editors/sidebar.h"
#include "ui/views/presentation.h"

namespace capp::testing {

class FittingTest : public QObject {
    Q_OBJECT

    /// Empty if all of the widget's text has room.
    static QString clippedTextOf(const QWidget& widget) {
        if (const auto* label = qobject_cast<const QLabel*>(&widget); label != nullptr && !label->text().isEmpty()) {
            const int widestWord = label->fontMetrics()
                                       .boundingRect(QRect(0, 0, label->width(), 0), Qt::TextWordWrap, label->text())
                                       .width();
            const bool fits =
                label->wordWrap()
                    ? label->heightForWidth(label->width()) <= label->height() && widestWord <= label->width() + 1
                    : label->sizeHint().width() <= label->width() && label->sizeHint().height() <= label->height();
            return fits ? QString() : label->text();
        }
        if (const auto* button = qobject_cast<const QAbstractButton*>(&widget);
            button != nullptr && button->text().size() > 3) {
            return button->fontMetrics().size(Qt::TextShowMnemonic, button->text()).width() + 6 <= button->width()
                       ? QString()
                       : button->text();
        }
        if (const auto* box = qobject_cast<const QComboBox*>(&widget)) {
            constexpr int frameAndArrow = 30;
            return box->fontMetrics().horizontalAdvance(box->currentText()) + frameAndArrow <= box->width()
                       ? QString()
                       : box->currentText();
        }
        if (const auto* tabs = qobject_cast<const QTabBar*>(&widget)) {
            return tabs->sizeHint().width() <= tabs->width() ? QString() : "the tabs";
        }
        const auto* table = qobject_cast<const QTableView*>(&widget);
        return table != nullptr && table->verticalHeader()->length() > table->viewport()->height()
                   ? "a table that scrolls by itself"
                   : QString();
    }

    /// Whether its parent cuts it off, other than in a way that the parent scrolls.
    static bool sticksOut(const QWidget& widget) {
        const QWidget* parent = widget.parentWidget();
        if (const auto* area = qobject_cast<const QAbstractScrollArea*>(parent->parentWidget());
            area != nullptr && area->viewport() == parent) {
            return widget.width() > parent->width() && area->horizontalScrollBarPolicy() == Qt::ScrollBarAlwaysOff;
        }
        return !widget.size().isEmpty() && !parent->rect().contains(widget.geometry());
    }

    static void inspect(Studio& studio, const QWidget& window, const QString& place, QStringList& faults) {
        studio.settle();
        if (!window.screen()->availableGeometry().contains(window.geometry())) {
            faults << place + QString(": off the screen, at %1×%2").arg(window.width()).arg(window.height());
        }
        for (const QWidget* widget : window.findChildren<QWidget*>()) {
            if (!widget->isVisible() || widget->window() != &window) {
                continue;
            }
            if (const QString text = clippedTextOf(*widget); !text.isEmpty()) {
                faults << place + ": clipped: " + text;
            }
            if (sticksOut(*widget)) {
                faults << place + ": cut off: " + widget->metaObject()->className() + ' ' + widget->objectName();
            }
        }
    }

    static void inspectDialog(Studio& studio, const QString& place, QStringList& faults) {
        auto& dialog = studio.find<QDialog>();
        inspect(studio, dialog, place, faults);
        dialog.reject();
        studio.settle();
    }

    static void report(const QStringList& faults) {
        std::ranges::for_each(faults, [](const QString& fault) { qInfo("%s", qUtf8Printable(fault)); });
        QCOMPARE(faults.size(), 0);
    }

    /// A large screen is filled; on a small one the window stays as it opens.
    static std::unique_ptr<Studio> opened() {
        auto studio = Studio::of("time.days = 2");
        if (const QRect screen = studio->window.screen()->availableGeometry(); screen.width() > 1400) {
            studio->window.setGeometry(screen.adjusted(2, 30, -2, -2));
        }
        return studio;
    }

private slots:
    static void theWalkNoticesClippedText() {
        QLabel label("More than there is room for");
        label.resize(40, 20);
        QCOMPARE(clippedTextOf(label), label.text());
        label.setWordWrap(true);
        QCOMPARE(clippedTextOf(label), label.text());
        label.resize(400, 20);
        QCOMPARE(clippedTextOf(label), "");
    }

    static void everyTabAndFormOfEveryExampleFits() {
        const auto studio = opened();
        QStringList faults;
        for (const Example& example : examples()) {
            Scenario scenario = example.scenario();
            scenario.set(scenario.uses("time.days") ? "time.days" : "heat.hours", 2.0);
            studio->document().reset({{{scenario}}});
            studio->settle();
            auto& tabs = studio->find<QTabBar>();
            const std::vector<Page> pages = pagesOf(scenario);
            for (int i = 0; i < std::max(tabs.count(), static_cast<int>(pages.size())); ++i) {
                const std::string page(pages[static_cast<size_t>(i) % pages.size()].id);
                tabs.setCurrentIndex(std::min(i, tabs.count() - 1));
                studio->find<Sidebar>().showPage(page);
                studio->find("form " + qs(page)).findChild<QAbstractButton*>("advanced")->setChecked(true);
                inspect(*studio, studio->window,
                        qs(example.id + ", " + page + ", ") + tabs.tabText(tabs.currentIndex()), faults);
            }
            for (const char* command : {"assumptions", "find"}) {
                studio->command(command);
                inspectDialog(*studio, qs(example.id) + ", " + command, faults);
            }
        }
        report(faults);
    }

    static void aRunMovesNothing() {
        const auto studio = opened();
        const int height = studio->window.statusBar()->sizeHint().height();
        studio->document().set("households.count", 150.0);
        QVERIFY(studio->window.runner().isRunning());
        QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        QCOMPARE(studio->window.statusBar()->sizeHint().height(), height);
    }

    static void everyOtherDialogAndStudyFits() {
        const Scratch folder;
        const auto studio = opened();
        QStringList faults;
        const auto inspectWithCharts = [&](const char* place) {
            waitUntil([&] { return studio->find<QDialog>().findChild<ChartCard*>() != nullptr; });
            inspectDialog(*studio, place, faults);
        };
        for (const char* command : {"new", "showManual"}) {
            studio->command(command);
            inspectDialog(*studio, command, faults);
        }
        studio->command("report");
        waitUntil([&] { return studio->find("pdf").isEnabled(); });
        inspectDialog(*studio, "report", faults);
        studio->command("present");
        auto& presentation = studio->find<Presentation>();
        for (const char* place : {"presentation", "what if"}) {
            inspect(*studio, presentation, place, faults);
            studio->click("whatIf");
        }
        presentation.close();
        emit studio->card("grid").view().timePicked(studio->result().axis.at(18));
        inspectWithCharts("plan");
        const auto meter =
            folder / "Lastgang_2014_Zaehlpunkt_DE0001234567890123456789012345678_Viertelstundenwerte.csv";
        writeFile(meter, yearTable("load (kW)", 90));
        studio->drop(meter);
        inspectWithCharts("import");
        studio->drop(meter);
        studio->click("accept");
        studio->showPage("households");
        inspect(*studio, studio->window, "a long file name", faults);
        writeFile(folder / "log.csv", stackLog(paperStack(), 3));
        studio->dialogs.paths = {folder / "log.csv"};
        studio->command("fit");
        inspectWithCharts("fit");
        for (const char* kind : {"sweep", "sensitivity", "uncertainty", "resilience", "size"}) {
            studio->command(kind);
            inspect(*studio, studio->window, kind, faults);
        }
        studio->typeInto("qt_spinbox_lineedit", "12");
        studio->click("startStudy");
        studio->finishStudy();
        inspect(*studio, studio->window, "the ranked table", faults);
        studio->click("duplicateScenario");
        studio->edit("pv.peak_kw", "250");
        for (const QString tab : {"Overview", "Operation", "Compare"}) {
            studio->command("show" + tab);
            inspect(*studio, studio->window, tab + " after an edit", faults);
        }
        report(faults);
    }
};

CAPP_SUITE(FittingTest);

}  // namespace capp::testing

#include "fitting_test.moc"
