#include "ui/views/presentation.h"

#include <QKeyEvent>
#include <algorithm>
#include <cmath>

#include "core/common/tolerance.h"
#include "core/systems/systems.h"
#include "ui/editors/number_field.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"
#include "ui/views/headline_row.h"
#include "ui/views/stage.h"

namespace capp {
namespace {

constexpr int scrubberTicks = 1000;

Instant openingDay(const Result* result, const TimeFocus& focus) {
    Instant instant = focus.period().from;
    for (const Finding& finding :
         result != nullptr && focus.showsAll() ? findingsOf(*result) : std::vector<Finding>()) {
        // Days with a problem, or with the cars at their busiest, have the most to see.
        if (finding.steps && (finding.tone == Finding::Tone::Problem || finding.tone == Finding::Tone::Note)) {
            instant = result->axis.at(finding.steps->first + finding.steps->size() / 2);
            break;
        }
    }
    return focus.axis().zone.instantOf(dayOf(focus.axis().zone.clockAt(instant)));
}

}  // namespace

Presentation::Presentation(Document& document, const TimeFocus& focus, QWidget* parent)
    : QWidget(parent, Qt::Window),
      document_(&document),
      headlines_(new HeadlineRow("huge")),
      stage_(new Stage),
      name_(makeLabel({}, "huge")),
      clock_(makeLabel({}, "huge")),
      play_(makeButton("Pause", "play", "primary")),
      length_(new QComboBox),
      scrubber_(new QSlider(Qt::Horizontal)),
      from_(openingDay(document.shown().get(), focus)) {
    setWindowTitle("CaPP Studio");
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowModality(Qt::WindowModal);
    setFocusPolicy(Qt::StrongFocus);
    clock_->setObjectName("clock");
    name_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout* sliders = makeRow({}, 36);
    for (const std::string_view key : systemOf(document.scenario()).whatIfKeys) {
        sliders->addWidget(fields_.emplace_back(new NumberField(parameter(key), document, NumberField::Size::Large)),
                           1);
    }
    QFrame* card = makeCard();
    card->setLayout(makeColumn({stage_}));
    QHBoxLayout* top = makeRow({name_, clock_});
    top->setStretch(0, 1);
    QVBoxLayout* column = makeColumn({holding(top), headlines_, card, makeTransport(), holding(sliders)}, 10);
    column->setStretchFactor(card, 1);
    column->setContentsMargins(28, 14, 28, 14);
    setLayout(column);

    connect(&document, &Document::scenariosChanged, this, &Presentation::refresh);
    connect(&document, &Document::resultsChanged, this, &Presentation::refresh);
    connect(&frames_, &QTimer::timeout, this, &Presentation::tick);
    refresh();
    setPlaying(true);
    setFocus();
}

QWidget* Presentation::makeTransport() {
    length_->setObjectName("length");
    length_->addItem("A day", 24);
    length_->addItem("A week", 168);
    scrubber_->setObjectName("scrubber");
    scrubber_->setProperty("role", "large");
    scrubber_->setRange(0, scrubberTicks - 1);
    play_->setFixedWidth(84);
    QPushButton* earlier = makeButton("◂", "earlierSpan");
    QPushButton* later = makeButton("▸", "laterSpan");
    QPushButton* leave = makeButton("Leave (Esc)", "leave");
    connect(play_, &QPushButton::clicked, this, [this] { setPlaying(!frames_.isActive()); });
    connect(earlier, &QPushButton::clicked, this, [this] { moveSpan(-1); });
    connect(later, &QPushButton::clicked, this, [this] { moveSpan(1); });
    connect(leave, &QPushButton::clicked, this, &QWidget::close);
    connect(length_, &QComboBox::currentIndexChanged, this, [this] { moveSpan(0); });
    connect(scrubber_, &QSlider::valueChanged, this, [this](int value) {
        hoursIn_ = spanHours() * value / scrubberTicks;
        sinceFrame_.invalidate();
        tick();
    });
    QHBoxLayout* row = makeRow({play_, earlier, length_, later, scrubber_, leave}, 8);
    row->setStretchFactor(scrubber_, 1);
    return holding(row);
}

void Presentation::refresh() {
    const ResultPtr last = document_->result(document_->current().id);
    name_->setText(qs(document_->scenario().name()));
    headlines_->showResult(last.get(), document_->before().get(), document_->isUpToDate(document_->current()));
    std::ranges::for_each(fields_, [](Field* field) { field->refresh({}); });
    if (std::exchange(result_, last) != last) {
        moveSpan(0);
    }
}

void Presentation::moveSpan(int spans) {
    if (result_) {
        const Seconds length = fromHours(spanHours());
        from_ = std::max(std::min(from_ + spans * length, result_->axis.at(result_->steps.size()) - length),
                         result_->axis.start);
        stage_->setSteps(result_, result_->stepsIn({from_, from_ + length}).within(result_->steps.size()));
        tick();
    }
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
    if (!result_) {
        return;
    }
    const double hoursASecond = spanHours() > 24 ? 2 : 0.8;
    phase_ += seconds;
    hoursIn_ = std::fmod(hoursIn_ + (scrubber_->isSliderDown() ? 0 : seconds * hoursASecond), spanHours());
    const double position = std::min(result_->axis.position(from_ + fromHours(hoursIn_)),
                                     static_cast<double>(result_->steps.size()) - tolerance::nothing);
    const QSignalBlocker quiet(scrubber_);
    scrubber_->setValue(static_cast<int>(std::lround(hoursIn_ / spanHours() * scrubberTicks)));
    clock_->setText(qs(formatClock(result_->axis.clockAt(static_cast<size_t>(position)), "%A %-d %B, %H:%M")));
    stage_->showMoment(position, phase_);
}

void Presentation::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        close();
    } else if (event->key() == Qt::Key_Space) {
        setPlaying(!frames_.isActive());
    } else if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        moveSpan(event->key() == Qt::Key_Left ? -1 : 1);
    }
}

}  // namespace capp
