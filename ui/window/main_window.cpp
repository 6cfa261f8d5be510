#include "ui/window/main_window.h"

#include <QApplication>
#include <QClipboard>
#include <QCloseEvent>
#include <QMimeData>
#include <QProgressBar>
#include <QSettings>
#include <QStatusBar>

#include "core/common/text.h"
#include "core/neighbourhood/plan_review.h"
#include "core/scenario/examples.h"
#include "core/scenario/scenario_reader.h"
#include "ui/editors/import_dialog.h"
#include "ui/editors/sidebar.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"
#include "ui/views/experiment_panel.h"
#include "ui/views/plan_dialog.h"
#include "ui/views/presentation.h"
#include "ui/views/result_pane.h"

namespace capp {

MainWindow::MainWindow(Dialogs& dialogs)
    : dialogs_(&dialogs),
      file_(document_, dialogs),
      exporter_(dialogs),
      sidebar_(
          new Sidebar(document_, runner_,
                      [this](const Parameter& spec, bool review) { chooseSeries(std::string(spec.key), review); })),
      experiments_(new ExperimentPanel(document_, exporter_)),
      results_(new ResultPane(document_, runner_, focus_, exporter_, experiments_)),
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
    resize(1366, 768);
    restoreGeometry(settings.value("geometry").toByteArray());
    splitter_->restoreState(settings.value("splitter").toByteArray());

    connect(&file_, &ProjectFile::pathChanged, this, &MainWindow::refreshTitle);
    connect(&document_.undoStack(), &QUndoStack::cleanChanged, this, &MainWindow::refreshTitle);
    connect(results_, &ResultPane::stepPicked, this, &MainWindow::showPlan);
    splitter_->setFocus();
}

MainWindow::~MainWindow() {
    // The widgets use the members, so they must go first.
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void MainWindow::start(const std::string& name) {
    if (!(name.empty() ? file_.recover() : file_.open(name))) {
        file_.open(std::string(defaultExample));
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
    row->addStrut(22);
    statusBar()->addWidget(holding(row), 1);
    statusBar()->setSizeGripEnabled(false);
    connect(&document_, &Document::scenariosChanged, hint, [=, this] {
        hint->setText(QString("Scroll on a chart of time to zoom, drag to pan") +
                      (hasPlans(document_.scenario()) ? ", click for the plan behind a step" : ""));
    });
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

void MainWindow::chooseSeries(const std::string& key, bool review) {
    if (review) {
        showImport(*document_.scenario().series(key), key);
    } else if (const auto path =
                   dialogs_->fileToOpen("Import", "Data files (*.csv *.tsv *.txt *.dat *.epw *.xlsx *.xls *.zip)")) {
        importFile(*path, key);
    }
}

void MainWindow::importFile(const std::filesystem::path& path, const std::string& key) {
    dialogs_->attempt("Cannot read", [&] { showImport({filesIn({})(path)}, key); });
}

void MainWindow::pasteSeries() {
    showImport({std::make_shared<DataFile>(DataFile{"Pasted table", QApplication::clipboard()->text().toStdString()})},
               {});
}

void MainWindow::showImport(const SeriesSource& source, const std::string& key) {
    (new ImportDialog(document_, source, key, exporter_, this))->open();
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
    auto* presentation = new Presentation(document_, focus_, this);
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
            importFile(path, {});
        }
    });
}

}  // namespace capp
