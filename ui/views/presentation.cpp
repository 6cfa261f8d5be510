#include "ui/views/presentation.h"

#include <QKeyEvent>
#include <algorithm>
#include <cmath>

#include "core/report/options.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"
#include "ui/views/stage.h"
#include "ui/views/what_if_panel.h"

namespace capp {
namespace {

constexpr int scrubberTicks = 1000;
constexpr double secondsAScene = 30;

}  // namespace

Presentation::Presentation(Document& document, const TimeFocus& focus, Worker& worker, Exporter& exporter,
                           QWidget* parent)
    : QWidget(parent, Qt::Window),
      document_(&document),
      worker_(&worker),
      exporter_(&exporter),
      chosen_(focus.showsAll() ? std::nullopt : std::optional(focus.period())),
      stage_(new Stage),
      whatIf_(new WhatIfPanel(document)),
      scenarios_(new QComboBox),
      sceneList_(new QComboBox),
      status_(makeLabel({}, "large")),
      play_(makeButton("Pause", "play", "primary")),
      cut_(makeButton("Cut the grid now (G)", "cut")),
      scrubber_(new QSlider(Qt::Horizontal)) {
    setWindowTitle("CaPP Studio");
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowModality(Qt::WindowModal);
    setFocusPolicy(Qt::StrongFocus);
    stage_->setObjectName("stage");
    QFrame* card = makeCard();
    card->setLayout(makeColumn({stage_}));
    card->layout()->setContentsMargins(3, 3, 3, 3);
    QVBoxLayout* column = makeColumn({makeTopRow(), card, makeTransport(), whatIf_}, 8);
    column->setStretchFactor(card, 1);
    column->setContentsMargins(20, 10, 20, 10);
    setLayout(column);
    whatIf_->hide();
    // A click must not take the clicker's keys away.
    for (QWidget* control : findChildren<QWidget*>()) {
        if (qobject_cast<QAbstractButton*>(control) != nullptr || control == scrubber_ || control == scenarios_ ||
            control == sceneList_) {
            control->setFocusPolicy(Qt::TabFocus);
        }
    }
    connect(&document, &Document::scenariosChanged, this, &Presentation::refresh);
    connect(&document, &Document::resultsChanged, this, &Presentation::refresh);
    connect(&exporter, &Exporter::exported, status_, &QLabel::setText);
    connect(&frames_, &QTimer::timeout, this, &Presentation::tick);
    refresh();
    setPlaying(true);
    setFocus();
}

QWidget* Presentation::makeTopRow() {
    scenarios_->setObjectName("scenario");
    scenarios_->setAccessibleName("Scenario");
    scenarios_->setToolTip("S switches between the last two");
    scenarios_->setMaximumWidth(460);
    for (const Document::Entry& entry : document_->entries()) {
        scenarios_->addItem(qs(entry.scenario.name()));
    }
    otherScenario_ = static_cast<int>((document_->currentIndex() + 1) % document_->entries().size());
    status_->setObjectName("doing");
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QPushButton* whatIf = makeButton("What if (W)", "whatIf");
    QPushButton* slides = makeButton("Export slides…", "slides");
    QPushButton* leave = makeButton("Leave (Esc)", "leave");
    connect(scenarios_, &QComboBox::currentIndexChanged, this, &Presentation::switchScenario);
    connect(whatIf, &QPushButton::clicked, this, [this] { whatIf_->setHidden(!whatIf_->isHidden()); });
    connect(cut_, &QPushButton::clicked, this, &Presentation::toggleCut);
    connect(slides, &QPushButton::clicked, this, &Presentation::exportSlides);
    connect(leave, &QPushButton::clicked, this, &QWidget::close);
    QHBoxLayout* row = makeRow({scenarios_, status_, cut_, whatIf, slides, leave}, 8);
    row->setStretchFactor(status_, 1);
    return holding(row);
}

QWidget* Presentation::makeTransport() {
    sceneList_->setObjectName("scenes");
    sceneList_->setAccessibleName("Scene");
    sceneList_->setMinimumWidth(240);
    scrubber_->setObjectName("scrubber");
    scrubber_->setProperty("role", "large");
    scrubber_->setRange(0, scrubberTicks - 1);
    play_->setFixedWidth(84);
    QPushButton* earlier = makeButton("◂", "earlierScene");
    QPushButton* later = makeButton("▸", "laterScene");
    connect(play_, &QPushButton::clicked, this, [this] { setPlaying(!frames_.isActive()); });
    connect(earlier, &QPushButton::clicked, this, [this] { showScene(sceneList_->currentIndex() - 1); });
    connect(later, &QPushButton::clicked, this, [this] { showScene(sceneList_->currentIndex() + 1); });
    connect(sceneList_, &QComboBox::currentIndexChanged, this, &Presentation::showScene);
    connect(scrubber_, &QSlider::valueChanged, this, [this](int value) {
        progress_ = static_cast<double>(value) / scrubberTicks;
        sinceFrame_.invalidate();
        tick();
    });
    QHBoxLayout* row = makeRow({play_, earlier, sceneList_, later, scrubber_}, 8);
    row->setStretchFactor(scrubber_, 1);
    return holding(row);
}

void Presentation::refresh() {
    const QSignalBlocker quietScenarios(scenarios_);
    const QSignalBlocker quietScenes(sceneList_);
    scenarios_->setCurrentIndex(static_cast<int>(document_->currentIndex()));
    const bool isCurrent = document_->isUpToDate(document_->current());
    if (!isCurrent) {
        cutJob_.reset();  // it would keep the run waiting
    }
    if (!cutJob_ && !slidesJob_) {
        status_->setText(isCurrent ? "" : "The picture is of other inputs, until the run has ended.");
    }
    const ResultPtr last = document_->result(document_->current().id);
    if (!last || last->steps.size() == 0 || std::exchange(result_, last) == last) {
        return;
    }
    const QVariant id = sceneList_->currentData();
    scenes_ = scenesOf(result_);
    if (const StepRange steps = chosen_ ? result_->stepsIn(*chosen_).within(result_->steps.size()) : StepRange{0, 0};
        steps.size() > 0) {
        scenes_.insert(scenes_.begin(), sceneOf(result_, steps));
    }
    sceneList_->clear();
    for (const Scene& scene : scenes_) {
        sceneList_->addItem(qs(scene.title), qs(scene.id));
    }
    cut_->setVisible(canCutGrid(result_->scenario));

    // The same scene, moment and cut, so that the audience sees only what differs.
    const std::optional<Instant> cutAt = cutAt_;
    const double progress = id.isValid() ? progress_ : 0;
    showScene(std::max(sceneList_->findData(id), 0));
    progress_ = progress;
    tick();
    if (cutAt && canCutGrid(result_->scenario) && *cutAt >= result_->axis.start &&
        *cutAt < result_->axis.at(result_->steps.size())) {
        runCut(static_cast<size_t>(result_->axis.position(*cutAt)), {});
    }
}

void Presentation::showScene(int index) {
    if (index < 0 || index >= std::ssize(scenes_)) {
        return;
    }
    const QSignalBlocker quiet(sceneList_);
    sceneList_->setCurrentIndex(index);
    cutJob_.reset();
    cutAt_.reset();
    cut_->setText("Cut the grid now (G)");
    status_->clear();
    const Scene& scene = scenes_[static_cast<size_t>(index)];
    play(scene);
    if (scene.awaitsCut) {
        runCut(scene.keyStep, index);
    }
}

void Presentation::play(Scene scene) {
    // While paused, a scene shows its key moment, as its slide does.
    progress_ =
        frames_.isActive() || stage_->scene() == nullptr
            ? 0
            : (static_cast<double>(scene.keyStep - scene.steps.first) + 0.5) / static_cast<double>(scene.steps.size());
    stage_->setScene(std::move(scene));
    sinceFrame_.invalidate();
    tick();
}

void Presentation::toggleCut() {
    if (cutAt_) {
        showScene(sceneList_->currentIndex());
    } else if (result_ && canCutGrid(result_->scenario)) {
        runCut(std::min(static_cast<size_t>(stage_->position()), result_->steps.size() - 1), {});
    }
}

void Presentation::runCut(size_t step, std::optional<size_t> index) {
    if (!index) {
        cutAt_ = result_->axis.at(step);
        cut_->setText("Restore the grid (G)");
    }
    cutJob_ = submit("Cutting the grid…", [this, result = result_, step, index](const Task& task) {
        task.post([this, step, index, scene = cutScene(*result, step, task.stop())] {
            status_->clear();
            play(scene);
            if (index) {
                scenes_[*index] = scene;
            } else {
                progress_ = static_cast<double>(step - scene.steps.first) / static_cast<double>(scene.steps.size()) +
                            1.0 / scrubberTicks;
                tick();
            }
            cutJob_.reset();
        });
    });
}

void Presentation::switchScenario(int index) {
    if (const auto now = static_cast<int>(document_->currentIndex()); index != now) {
        otherScenario_ = now;
        document_->select(static_cast<size_t>(index));
    }
}

void Presentation::exportSlides() {
    if (!result_) {
        return;
    }
    slidesJob_ = submit("Making the slides…", [this, result = result_](const Task& task) {
        task.post([this, result, scenes = finishedScenesOf(result, task.stop())] {
            status_->clear();
            slidesJob_.reset();
            exporter_->exportSlides(*result, scenes, reportOptionsIn(document_->settings()));
        });
    });
}

Ticket Presentation::submit(const QString& doing, Worker::Job job) {
    status_->setText(doing);
    return worker_->submit(std::move(job), [this](const std::string& message, const std::string& /*key*/) {
        status_->setText(qs(message));
        cutJob_.reset();
        slidesJob_.reset();
    });
}

void Presentation::setPlaying(bool playing) {
    play_->setText(playing ? "Pause" : "Play");
    sinceFrame_.invalidate();
    playing ? frames_.start(33) : frames_.stop();
}

void Presentation::tick() {
    const double seconds =
        frames_.isActive() && sinceFrame_.isValid() ? static_cast<double>(sinceFrame_.elapsed()) / 1000 : 0;
    sinceFrame_.start();
    const Scene* scene = stage_->scene();
    if (scene == nullptr) {
        return;
    }
    phase_ += seconds;
    progress_ = std::fmod(progress_ + (scrubber_->isSliderDown() || cutJob_ ? 0 : seconds / secondsAScene), 1.0);
    const QSignalBlocker quiet(scrubber_);
    scrubber_->setValue(static_cast<int>(std::lround(progress_ * scrubberTicks)));
    stage_->showMoment(static_cast<double>(scene->steps.first) + progress_ * static_cast<double>(scene->steps.size()),
                       phase_);
}

void Presentation::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_PageDown:
    case Qt::Key_Right:
    case Qt::Key_Down:
        showScene(sceneList_->currentIndex() + 1);
        break;
    case Qt::Key_PageUp:
    case Qt::Key_Left:
    case Qt::Key_Up:
        showScene(sceneList_->currentIndex() - 1);
        break;
    case Qt::Key_Space:
    case Qt::Key_B:  // a clicker's third button
    case Qt::Key_Period:
        setPlaying(!frames_.isActive());
        break;
    case Qt::Key_G:
        toggleCut();
        break;
    case Qt::Key_S:
        switchScenario(otherScenario_);
        break;
    case Qt::Key_W:
        whatIf_->setHidden(!whatIf_->isHidden());
        break;
    case Qt::Key_Escape:
        close();
        break;
    default:
        QWidget::keyPressEvent(event);
    }
}

}  // namespace capp
