// The main window's menus and the buttons beside them.

#include <QApplication>
#include <QCheckBox>
#include <QMenuBar>
#include <QSettings>

#include "core/scenario/examples.h"
#include "core/scenario/scenario_reader.h"
#include "core/systems/systems.h"
#include "ui/editors/sidebar.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"
#include "ui/views/experiment_panel.h"
#include "ui/views/fit_dialog.h"
#include "ui/views/report_dialog.h"
#include "ui/views/result_pane.h"
#include "ui/window/main_window.h"

namespace capp {
namespace {

template <typename Action>
QAction* addCommand(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                    const Action& action) {
    QAction* command = menu->addAction(text);
    command->setObjectName(name);
    command->setShortcut(keys);
    QObject::connect(command, &QAction::triggered, menu, action);
    return command;
}

constexpr const char* aboutText =
    "CaPP Studio " CAPP_VERSION
    "\nPlans a neighbourhood that runs on wind, sun and hydrogen, with parked fuel cell cars as its power plant.\n\n"
    "The model follows Alavi et al., Applied Energy 192 (2017), 296–304.\n\n"
    "Its own code is under the MIT licence. It uses Qt (LGPL-3.0), Qt Charts (GPL-3.0), CBC (EPL-2.0), Eigen (MPL-2.0) "
    "and SQLite.";

}  // namespace

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    addCommand(menu, "new", "&New…", QKeySequence::New, [this] { askForNewSite(); });
    QMenu* exampleMenu = menu->addMenu("New from &example");
    exampleMenu->setToolTipsVisible(true);
    for (const Example& example : examples()) {
        addCommand(exampleMenu, ("example " + example.id).c_str(), withoutMnemonic(qs(example.scenario().name())), {},
                   [this, &example] { file_.open(example.id); })
            ->setToolTip(qs(example.summary));
    }
    addCommand(menu, "open", "&Open…", QKeySequence::Open, [this] {
        if (const auto path = dialogs_->fileToOpen("Open", "Projects and scenarios (*.capp *.toml)")) {
            file_.open(*path);
        }
    });
    QMenu* recent = menu->addMenu("Open &recent");
    recent->setObjectName("recent");
    connect(menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& name : ProjectFile::recent()) {
            addCommand(recent, "", withoutMnemonic(name), {}, [this, name] { file_.open(name.toStdString()); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    menu->addSeparator();
    addCommand(menu, "save", "&Save", QKeySequence::Save, [this] {
        finishTyping();
        file_.save();
    });
    addCommand(menu, "saveAs", "Save &as…", QKeySequence("Ctrl+Shift+S"), [this] {
        finishTyping();
        file_.saveAs();
    });
    menu->addSeparator();
    addCommand(menu, "import", "&Import data…", QKeySequence("Ctrl+I"),
               [this] { chooseSeries(document_, {}, false, this); });
    QAction* report = addCommand(menu, "report", "Re&port…", QKeySequence("Ctrl+P"), [this] {
        (new ReportDialog(document_, adviser_, *dialogs_, exporter_, this))->open();
    });
    QAction* all = addCommand(menu, "exportAll", "Export all &charts…", QKeySequence("Ctrl+E"), [this] {
        std::vector<Chart> charts = moreCharts(focus_.period());
        for (const View& view : viewsOf(document_.shown()->scenario)) {
            charts.push_back(chartOf(view, *document_.shown(), focus_.period()));
        }
        exporter_.exportAll(charts);
    });
    connect(&document_, &Document::resultsChanged, menu, [=, this] {
        report->setEnabled(document_.shown() != nullptr);
        all->setEnabled(document_.shown() != nullptr);
    });
    addCommand(menu, "exportScenario", "Export scenario as &TOML…", {},
               [this] { exporter_.exportScenario(document_.scenario()); });
    menu->addSeparator();
    addCommand(menu, "quit", "&Quit", QKeySequence("Ctrl+Q"), [this] { close(); });
}

void MainWindow::addEditMenus() {
    QMenu* edit = menuBar()->addMenu("&Edit");
    QAction* undo = document_.undoStack().createUndoAction(edit, "&Undo");
    QAction* redo = document_.undoStack().createRedoAction(edit, "&Redo");
    undo->setObjectName("undo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setObjectName("redo");
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    edit->addActions({undo, redo});
    edit->addSeparator();
    addCommand(edit, "paste", "&Paste a series…", QKeySequence::Paste, [this] { pasteSeries(); });

    addCommand(edit, "find", "&Find an input or command…", QKeySequence("Ctrl+K"), [this] { showFinder(); });

    QMenu* scenario = menuBar()->addMenu("&Scenario");
    addCommand(scenario, "run", "&Run", QKeySequence("Ctrl+R"), [this] {
        finishTyping();
        runner_.run();
    });
    addCommand(scenario, "runAll", "Run &all", QKeySequence("Ctrl+Shift+R"), [this] { runner_.runAll(); });
    addCommand(scenario, "stop", "&Stop", QKeySequence("Ctrl+."), [this] { runner_.stop(); });
    scenario->addSeparator();
    QMenu* additions = scenario->addMenu("Add a de&vice");
    additions->setObjectName("addMenu");
    connect(scenario, &QMenu::aboutToShow, this, [this, additions] {
        sidebar_->fillAddMenu(*additions);
        additions->setEnabled(!additions->isEmpty());
    });
    addCommand(scenario, "assumptions", "Assu&mptions…", {}, [this] { showAssumptions(); });
    scenario->addSeparator();
    addCommand(scenario, "duplicate", "&Duplicate", QKeySequence("Ctrl+D"),
               [this] { document_.add(document_.scenario()); });
    addCommand(scenario, "rename", "Re&name", QKeySequence("F2"), [this] { sidebar_->renameCurrent(); });
    addCommand(scenario, "delete", "De&lete", {}, [this] { document_.removeCurrent(); });
}

void MainWindow::addStudyMenu() {
    QMenu* menu = menuBar()->addMenu("S&tudy");
    for (const ExperimentKind& kind : experimentKinds()) {
        const bool hasSettings = !kind.varyForm.empty() || !kind.runsHelp.empty();
        addCommand(menu, std::string(kind.id).c_str(), qs(kind.title) + (hasSettings ? "…" : ""), {},
                   [this, &kind, hasSettings] {
                       results_->showTab("Studies");
                       experiments_->prepare(kind.id);
                       if (!hasSettings) {
                           experiments_->start();
                       }
                   });
    }
    menu->addSeparator();
    addCommand(menu, "fit", "&Fit a fuel cell…", {}, [this] {
        if (const auto path = dialogs_->fileToOpen("A log of time, current, voltage, stack and ambient temperature",
                                                   "Tables (*.csv *.tsv *.txt *.xlsx)")) {
            dialogs_->attempt("Cannot read",
                              [&] { (new FitDialog(document_, {filesIn({})(*path)}, exporter_, this))->open(); });
        }
    });
}

void MainWindow::addViewMenus() {
    QMenu* view = menuBar()->addMenu("&View");
    int number = 0;
    for (const QString name :
         {"Overview", "Operation", "Dispatch", "Energy", "Cars", "Costs", "Compare", "Studies", "Who pays", "Heat"}) {
        addCommand(view, qPrintable("show" + name), name,
                   ++number < 10 ? QKeySequence(QString("Ctrl+%1").arg(number)) : QKeySequence(),
                   [this, name] { results_->showTab(name); });
    }
    view->addSeparator();
    const auto zoom = [this](double factor) {
        focus_.zoom(factor,
                    focus_.cursor().value_or(focus_.axis().at((focus_.steps().first + focus_.steps().end) / 2)));
    };
    addCommand(view, "zoomIn", "Zoom &in", {}, [=] {
        zoom(0.5);
    })->setShortcuts({QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")});
    addCommand(view, "zoomOut", "Zoom &out", QKeySequence::ZoomOut, [=] { zoom(2); });
    addCommand(view, "zoomAll", "&Whole run", QKeySequence("Ctrl+0"), [this] { focus_.showAll(); });
    view->addSeparator();
    QAction* dark = addCommand(view, "dark", "&Dark theme", {}, [](bool on) {
        QSettings().setValue("dark", on);
        (on ? Theme::dark() : Theme::light()).apply();
    });
    dark->setCheckable(true);
    dark->setChecked(Theme::current().isDark);
    addCommand(view, "present", "&Present", QKeySequence("F5"), [this] { present(); });

    QMenu* help = menuBar()->addMenu("&Help");
    addCommand(help, "showManual", "&Manual", QKeySequence("F1"), [this] { showManual(); });
    addCommand(help, "about", "&About", {}, [this] { dialogs_->tell("About CaPP Studio", aboutText); });
}

void MainWindow::addRunButtons() {
    QPushButton* run = makeButton("Run", "runButton", "primary");
    QPushButton* stop = makeButton("Stop", "stopButton");
    QPushButton* presentButton = makeButton("Present", "presentButton");
    auto* live = new QCheckBox("Live");
    live->setObjectName("live");
    setPlainToolTip(live, "Run again after every edit");
    live->setChecked(QSettings().value("live", true).toBool());
    connect(run, &QPushButton::clicked, findChild<QAction*>("run"), &QAction::trigger);
    connect(stop, &QPushButton::clicked, &runner_, &Runner::stop);
    connect(presentButton, &QPushButton::clicked, this, &MainWindow::present);
    connect(&runner_, &Runner::stateChanged, stop, [this, stop] { stop->setEnabled(runner_.isRunning()); });
    connect(live, &QCheckBox::toggled, this, [this](bool on) {
        QSettings().setValue("live", on);
        runner_.setLive(on);
    });
    if (!live->isChecked()) {
        runner_.setLive(false);
    }
    QHBoxLayout* row = makeRow({run, stop, live, presentButton}, 10);
    row->setContentsMargins(0, 0, 2, 0);
    menuBar()->setCornerWidget(holding(row));
}

}  // namespace capp
