#include "ui/window/main_window.h"

#include <QApplication>
#include <QClipboard>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QProgressBar>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/neighbourhood/plan_review.h"
#include "core/scenario/examples.h"
#include "core/scenario/scenario_reader.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"
#include "ui/editors/import_dialog.h"
#include "ui/editors/new_site_dialog.h"
#include "ui/editors/sidebar.h"
#include "ui/editors/simple_fields.h"
#include "ui/theme/finder.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"
#include "ui/views/assumptions_dialog.h"
#include "ui/views/experiment_panel.h"
#include "ui/views/notice_bar.h"
#include "ui/views/overview.h"
#include "ui/views/plan_dialog.h"
#include "ui/views/presentation.h"
#include "ui/views/result_pane.h"
#include "ui/window/manual.h"

namespace capp {

namespace {

void collectCommands(const QMenu& menu, const QString& path, std::vector<std::pair<QString, QAction*>>& found) {
    for (QAction* action : menu.actions()) {
        if (action->menu() != nullptr) {
            collectCommands(*action->menu(), path + " > " + action->iconText(), found);
        } else if (!action->isSeparator() && action->isEnabled()) {
            found.emplace_back(path, action);
        }
    }
}

}  // namespace

MainWindow::MainWindow(Dialogs& dialogs)
    : dialogs_(&dialogs),
      file_(document_, dialogs),
      exporter_(dialogs),
      sidebar_(new Sidebar(document_, runner_,
                           [this](const Parameter& spec, bool review) {
                               chooseSeries(document_, std::string(spec.key), review, this);
                           })),
      experiments_(new ExperimentPanel(document_, exporter_)),
      results_(new ResultPane(document_, runner_, adviser_, focus_, exporter_, experiments_)),
      splitter_(new QSplitter) {
    const QSettings settings;
    (settings.value("dark").toBool() ? Theme::dark() : Theme::light()).apply();
    setWindowIcon(QIcon(":/icons/capp-studio.svg"));
    setAcceptDrops(true);
    splitter_->addWidget(sidebar_);
    splitter_->addWidget(results_);
    splitter_->setChildrenCollapsible(false);
    splitter_->setHandleWidth(8);
    splitter_->setStretchFactor(1, 1);
    splitter_->setContentsMargins(8, 0, 8, 0);
    splitter_->setSizes({340, 1000});
    setCentralWidget(splitter_);
    addFileMenu();
    addEditMenus();
    addStudyMenu();
    addViewMenus();
    addRunButtons();
    addStatusBar();
    if (!restoreGeometry(settings.value("geometry").toByteArray())) {
        fitToScreen(this, {1366, 768});
        move(screen()->availableGeometry().topLeft() + QPoint(screen()->availableSize().width() - width() - 4, 0) / 2);
    }
    splitter_->restoreState(settings.value("splitter").toByteArray());

    connect(&file_, &ProjectFile::pathChanged, this, &MainWindow::refreshTitle);
    connect(&document_.undoStack(), &QUndoStack::cleanChanged, this, &MainWindow::refreshTitle);
    connect(results_, &ResultPane::stepPicked, this, &MainWindow::showPlan);
    connect(experiments_, &ExperimentPanel::runningChanged, &adviser_, &Adviser::setPaused);
    connect(&results_->overview(), &Overview::assumptionsAsked, this, &MainWindow::showAssumptions);
    connect(&results_->overview(), &Overview::optimiseAsked, findChild<QAction*>("size"), &QAction::trigger);
    splitter_->setFocus();
}

MainWindow::~MainWindow() {
    // The widgets use the members, so they must go first.
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void MainWindow::start(const std::string& name) {
    if (!(name.empty() ? file_.recover() : file_.open(name))) {
        file_.startWith(findExample("first-site")->scenario());
        if (QSettings settings; !settings.contains("hinted")) {
            settings.setValue("hinted", true);
            results_->noticeBar().showFirstHint();
        }
    }
}

void MainWindow::addStatusBar() {
    QLabel* words = makeLabel({}, "quiet");
    auto* progress = new QProgressBar;
    QToolButton* cancel = makeLink("Cancel", "cancelRun");
    words->setObjectName("status");
    words->setMinimumWidth(1);
    progress->setRange(0, 1000);
    progress->setTextVisible(false);
    progress->setFixedWidth(180);
    QLabel* hint = makeLabel({}, "quiet");
    QHBoxLayout* row = makeRow({progress, words, cancel, nullptr, hint}, 10);
    row->setContentsMargins(8, 0, 8, 0);
    QSizePolicy steady = cancel->sizePolicy();
    steady.setRetainSizeWhenHidden(true);  // or every run would make the charts jump
    cancel->setSizePolicy(steady);
    statusBar()->addWidget(holding(row), 1);
    statusBar()->setSizeGripEnabled(false);
    const auto refreshHint = [=, this] {
        const bool showsTime = results_->tab() == "Operation" || results_->tab() == "Dispatch";
        hint->setText(!showsTime ? "Ctrl+K finds any input or command. F1 opens the manual."
                                 : QString("Scroll on a chart to zoom, drag to pan") +
                                       (hasPlans(document_.scenario()) ? ", click for the plan behind a step" : ""));
        hint->setVisible(!runner_.isRunning());
    };
    connect(results_, &ResultPane::tabChanged, hint, refreshHint);
    connect(&runner_, &Runner::stateChanged, hint, refreshHint);
    connect(cancel, &QToolButton::clicked, &runner_, &Runner::stop);
    connect(&exporter_, &Exporter::exported, words, &QLabel::setText);
    connect(&runner_, &Runner::progressed, words, [=](double fraction, const QString& text) {
        progress->setValue(static_cast<int>(1000 * fraction));
        words->setText(text);
    });
    connect(&runner_, &Runner::finished, words,
            [=](double seconds) { words->setText(qs("Simulated in " + grouped(seconds, 1) + " s")); });
    connect(&runner_, &Runner::stateChanged, words, [=, this] {
        progress->setVisible(runner_.isRunning());
        cancel->setVisible(runner_.isRunning());
        if (!runner_.isRunning() && words->text().startsWith("Simulating")) {
            words->clear();
        }
    });
}

void MainWindow::refreshTitle() {
    setWindowTitle((file_.path().empty() ? "Untitled" : nameOf(file_.path().filename())) + "[*] – CaPP Studio");
    setWindowModified(document_.isModified());
}

void MainWindow::finishTyping() {
    if (QWidget* editing = QApplication::focusWidget()) {
        editing->clearFocus();
        editing->setFocus();
    }
}

void MainWindow::chooseSeries(Document& document, const std::string& key, bool review, QWidget* parent) {
    if (review) {
        (new ImportDialog(document, *document.scenario().series(key), key, exporter_, parent))->open();
    } else if (const auto path = dialogs_->fileToOpen(
                   "Import", "Data files (*.csv *.tsv *.txt *.dat *.epw *.xlsx *.xls *.zip *.json)")) {
        importFile(*path, document, key, parent);
    }
}

void MainWindow::importFile(const std::filesystem::path& path, Document& document, const std::string& key,
                            QWidget* parent) {
    dialogs_->attempt("Cannot read",
                      [&] { (new ImportDialog(document, {filesIn({})(path)}, key, exporter_, parent))->open(); });
}

void MainWindow::pasteSeries() {
    const auto table =
        std::make_shared<DataFile>(DataFile{"Pasted table", QApplication::clipboard()->text().toStdString()});
    (new ImportDialog(document_, {table}, {}, exporter_, this))->open();
}

void MainWindow::askForNewSite() {
    const auto choose = [this](Document& draft, const Parameter& spec, bool review, QWidget* parent) {
        chooseSeries(draft, std::string(spec.key), review, parent);
    };
    const auto create = [this](const Scenario& scenario) {
        const bool isStarted = file_.startWith(scenario);
        if (isStarted) {
            document_.undoStack().resetClean();
            results_->showTab("Overview");
        }
        return isStarted;
    };
    (new NewSiteDialog(choose, create, this))->open();
}

void MainWindow::showAssumptions() {
    finishTyping();
    auto* dialog = new AssumptionsDialog(document_.scenario(), this);
    connect(dialog, &AssumptionsDialog::inputPicked, this,
            [this](const Parameter* spec) { sidebar_->showInput(*spec); });
    connect(dialog, &QDialog::finished, this, [this] { adviser_.setPaused(experiments_->isRunning()); });
    adviser_.setPaused(true);
    dialog->open();
}

void MainWindow::showFinder() {
    std::vector<Finder::Item> items;
    std::vector<std::function<void()>> deeds;
    std::vector<std::pair<QString, QAction*>> commands;
    sidebar_->fillAddMenu(*findChild<QMenu*>("addMenu"));
    for (const QAction* menu : menuBar()->actions()) {
        collectCommands(*menu->menu(), menu->iconText(), commands);
    }
    for (const auto& [path, action] : commands) {
        items.push_back({path, action->iconText()});
        deeds.emplace_back([action = action] { action->trigger(); });
    }
    const Scenario& scenario = document_.scenario();
    for (const Page& page : pagesOf(scenario)) {
        for (const Parameter* spec : parametersOn(scenario, page.id)) {
            if (isOffered(*spec, scenario)) {
                const std::string label =
                    spec->unit.empty() ? std::string(spec->label) : fmt::format("{} ({})", spec->label, spec->unit);
                items.push_back(
                    {qs(page.title), qs(inCurrency(label, scenario)), qs(spec->key) + ' ' + qs(spec->help)});
                deeds.emplace_back([this, spec] { sidebar_->showInput(*spec); });
            }
        }
    }
    auto* finder = new Finder(
        std::move(items), "Find an input or a command", [deeds](size_t index) { deeds[index](); }, this);
    finder->popUp(mapToGlobal(QPoint((width() - finder->width()) / 2, 44)));
}

void MainWindow::showManual() {
    const QWidget* focused = focusWidget();
    const bool isAtForm = focused != nullptr && sidebar_->isAncestorOf(focused);
    const std::vector<const Parameter*> specs = parametersOn(document_.scenario(), sidebar_->page());
    const auto own = std::ranges::find(specs, isAtForm ? focused->objectName().section(' ', 0, 0).toStdString() : "",
                                       &Parameter::key);
    auto* pages = dynamic_cast<Manual*>(findChild<QDialog*>("manual"));
    pages = pages != nullptr ? pages : new Manual(this);
    if (isAtForm && !specs.empty()) {
        pages->showPage("parameters.md", qs((own != specs.end() ? *own : specs.front())->table()).section('.', 0, 0));
    } else {
        pages->showPage("tour.md", results_->tab());
    }
}

void MainWindow::showPlan(size_t step) {
    const ResultPtr result = document_.shown();
    if (result && step < result->steps.size() && hasPlans(result->scenario)) {
        (new PlanDialog(*result, step, worker_, exporter_, this))->open();
    }
}

void MainWindow::present() {
    if (!document_.isUpToDate(document_.current()) && !runner_.isRunning()) {
        runner_.run();
    }
    auto* presentation = new Presentation(document_, focus_, worker_, exporter_, this);
    // Its sliders must rerun, whatever the window's own setting.
    runner_.setLive(true);
    connect(
        presentation, &QObject::destroyed, this, [this] { runner_.setLive(QSettings().value("live", true).toBool()); },
        Qt::QueuedConnection);
    presentation->showFullScreen();
}

std::vector<Chart> MainWindow::moreCharts(Period period) const {
    std::vector<Chart> charts = results_->comparison(period);
    std::ranges::move(experiments_->allCharts(), std::back_inserter(charts));
    return charts;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    finishTyping();
    event->setAccepted(file_.mayClose());
    if (event->isAccepted()) {
        runner_.stop();
        QSettings settings;
        settings.setValue("geometry", saveGeometry());
        settings.setValue("splitter", splitter_->saveState());
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls() && event->mimeData()->urls().front().isLocalFile()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    // Later, so that the program that it came from does not wait for our dialogs.
    QTimer::singleShot(0, this, [this, path = pathOf(event->mimeData()->urls().front().toLocalFile())] {
        const std::string extension = lowered(path.extension().string());
        if (extension == ".capp" || extension == ".toml") {
            file_.open(path);
        } else {
            importFile(path, document_, {}, this);
        }
    });
}

}  // namespace capp
