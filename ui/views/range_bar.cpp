#include "ui/views/range_bar.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <algorithm>
#include <cmath>

#include "core/common/tolerance.h"
#include "ui/charts/canvas.h"
#include "ui/charts/thinning.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

constexpr double grip = 5;
constexpr size_t outlineColumns = 400;

}  // namespace

OverviewStrip::OverviewStrip(TimeFocus& focus) : focus_(&focus) {
    setObjectName("overview");
    setAccessibleName("Range in view");
    setFixedHeight(30);
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void OverviewStrip::setTrace(const Trace& trace) {
    const Span span{secondsOf(focus_->axis().start), secondsOf(focus_->axis().end())};
    outline_.assign(outlineColumns, 0);
    for (const Extremes& each : thinned(trace, span, outlineColumns)) {
        const auto column = [&](double x) {
            return std::min(static_cast<size_t>(std::max(x - span.low, 0.0) / span.width() * outlineColumns),
                            outlineColumns - 1);
        };
        std::fill(&outline_[column(each.x.low - trace.dx)], &outline_[column(each.x.high)] + 1,
                  std::max(each.high, 0.0));
    }
    const double most = std::max(std::ranges::max(outline_), tolerance::rounding);
    std::ranges::for_each(outline_, [&](double& value) { value /= most; });
    update();
}

void OverviewStrip::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    const Canvas canvas(painter, theme);
    painter.fillRect(rect(), theme.surface);
    const double columnWidth = static_cast<double>(width()) / outlineColumns;
    for (size_t i = 0; i < outline_.size(); ++i) {
        painter.fillRect(
            QRectF(static_cast<double>(i) * columnWidth, height(), columnWidth, -outline_[i] * (height() - 4)),
            mixed(theme.surface, theme.of(Hue::Muted), 0.3));
    }
    const TimeAxis& axis = focus_->axis();
    const Frame frame = Frame::over(rect(), {secondsOf(axis.start), secondsOf(axis.end())}, {0, 1});
    for (const Tick& tick : axis.count > 0 ? timeTicks(frame.x.span, axis.zone, width() / 75.0) : std::vector<Tick>()) {
        if (const double x = frame.x.pixel(tick.value); x + Canvas::widthOf(tick.label) + 6 < width()) {
            canvas.write({x + 5, 1, 80, 14}, Qt::AlignLeft, tick.label, theme.quiet, typeface(10));
        }
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.border);
    painter.drawRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5));
    const double left = xOf(focus_->steps().first);
    painter.setPen(QPen(theme.accent, hasFocus() ? 2.5 : 1.2));
    painter.setBrush(withAlpha(theme.accent, focus_->showsAll() ? 0.04 : 0.2));
    painter.drawRoundedRect(
        QRectF(left + 0.6, 0.6, std::max(xOf(focus_->steps().end) - left - 1.2, 3.0), height() - 1.2), 2, 2);
}

void OverviewStrip::mousePressEvent(QMouseEvent* event) {
    const double x = event->position().x();
    const StepRange steps = focus_->steps();
    const double left = xOf(steps.first);
    const double right = xOf(steps.end);
    const bool hasGrips = right - left > 3 * grip;
    heldAt_.reset();
    if (hasGrips && (std::abs(x - left) <= grip || std::abs(x - right) <= grip)) {
        anchor_ = static_cast<double>(std::abs(x - left) <= grip ? steps.end : steps.first);
    } else if (focus_->showsAll()) {
        anchor_ = stepAt(x);
    } else {
        heldAt_ = x >= left && x <= right ? stepAt(x - left) : static_cast<double>(steps.size()) / 2;
        mouseMoveEvent(event);
    }
}

void OverviewStrip::mouseMoveEvent(QMouseEvent* event) {
    const double x = std::clamp<double>(event->position().x(), 0, width());
    if (event->buttons() == Qt::NoButton) {
        const bool atEdge =
            std::abs(x - xOf(focus_->steps().first)) <= grip || std::abs(x - xOf(focus_->steps().end)) <= grip;
        setCursor(atEdge ? Qt::SizeHorCursor : focus_->showsAll() ? Qt::IBeamCursor : Qt::OpenHandCursor);
    } else if (heldAt_) {
        focus_->show(stepAt(x) - *heldAt_, static_cast<double>(focus_->steps().size()));
    } else {
        focus_->show(std::min(anchor_, stepAt(x)), std::abs(stepAt(x) - anchor_));
    }
}

void OverviewStrip::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        focus_->pan(event->key() == Qt::Key_Left ? -0.25 : 0.25);
    } else {
        QWidget::keyPressEvent(event);
    }
}

RangeBar::RangeBar(TimeFocus& focus)
    : focus_(&focus), strip_(new OverviewStrip(focus)), period_(makeLabel({}, "quiet")) {
    QHBoxLayout* row = makeRow({}, 4);
    setLayout(row);
    for (const auto& [name, length] : {std::pair("Year", 0), {"Month", 30}, {"Week", 7}, {"Day", 1}}) {
        QPushButton* button = makeButton(name, name);
        button->setCheckable(true);
        connect(button, &QPushButton::clicked, this, [this, days = length] {
            days == 0 ? focus_->showAll() : focus_->showDays(days);
            refresh();
        });
        row->addWidget(button);
        lengths_.emplace_back(button, length);
    }
    QToolButton* earlier = makeLink("◂", "earlier", "Earlier");
    QToolButton* later = makeLink("▸", "later", "Later");
    connect(earlier, &QToolButton::clicked, this, [this] { focus_->pan(-1); });
    connect(later, &QToolButton::clicked, this, [this] { focus_->pan(1); });
    period_->setObjectName("period");
    period_->setMinimumWidth(165);
    period_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    for (QWidget* widget : std::initializer_list<QWidget*>{earlier, strip_, later, period_}) {
        row->addWidget(widget);
    }
    connect(&focus, &TimeFocus::periodChanged, this, &RangeBar::refresh);
}

void RangeBar::refresh() {
    const double hours = focus_->axis().stepHours();
    const double daysInView = static_cast<double>(focus_->steps().size()) * hours / 24;
    const double daysInAll = static_cast<double>(focus_->axis().count) * hours / 24;
    for (const auto& [button, days] : lengths_) {
        button->setChecked(days == 0 ? focus_->showsAll()
                                     : !focus_->showsAll() && std::abs(daysInView / days - 1) < 0.08);
        button->setEnabled(days < daysInAll);
    }
    lengths_.front().first->setText(std::abs(daysInAll - 365.5) < 1 ? "Year" : "All");
    period_->setText(qs(describePeriod(focus_->period(), focus_->axis().zone)));
    strip_->update();
}

}  // namespace capp
