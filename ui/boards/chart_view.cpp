#include "ui/boards/chart_view.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPointer>
#include <QTimer>
#include <QWheelEvent>
#include <algorithm>
#include <cmath>
#include <deque>

#include "ui/charts/averaging.h"
#include "ui/charts/chart_painter.h"
#include "ui/charts/readout.h"

namespace capp {
namespace {

std::deque<QPointer<ChartView>>& waiting() {
    static std::deque<QPointer<ChartView>> views;
    return views;
}

}  // namespace

ChartView::ChartView(TimeFocus* focus) : focus_(focus) {
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    if (focus != nullptr) {
        connect(focus, &TimeFocus::cursorMoved, this, qOverload<>(&QWidget::update));
    }
}

void ChartView::setChart(Chart chart) {
    const auto* was = std::get_if<LinePlot>(&chart_.plot);
    const auto* now = std::get_if<LinePlot>(&chart.plot);
    const auto endsOf = [](const LinePlot& plot) {
        return std::pair(plot.xSpan.value_or(Span()).low, plot.xSpan.value_or(Span()).high);
    };
    const bool isSameView =
        isVisible() && chart.id == chart_.id && was != nullptr && now != nullptr && endsOf(*was) == endsOf(*now);
    chart_ = std::move(chart);
    setAccessibleName(qs(fullTitle(chart_)));
    setFocusPolicy(followsFocus() ? Qt::StrongFocus : Qt::NoFocus);
    if (isSameView) {
        painted_ = averaged(chart_);
        awaitTurn();
    } else {
        isStale_ = true;
        update();
    }
}

// New data are painted one chart in each turn of the event loop, so that input is heard in between.
void ChartView::awaitTurn() {
    if (std::ranges::count(waiting(), this, &QPointer<ChartView>::data) == 0) {
        waiting().emplace_back(this);
        if (waiting().size() == 1) {
            QTimer::singleShot(1, qApp, paintNext);
        }
    }
}

void ChartView::paintNext() {
    const QPointer<ChartView> view = waiting().front();
    waiting().pop_front();
    if (view) {
        view->isStale_ = true;
        view->repaint();
    }
    if (!waiting().empty()) {
        QTimer::singleShot(1, qApp, paintNext);
    }
}

bool ChartView::followsFocus() const {
    const auto* map = std::get_if<HeatMap>(&chart_.plot);
    return focus_ != nullptr && (isTimePlot(chart_.plot) || (map != nullptr && !map->classes.empty()));
}

Instant ChartView::instantUnder(QPointF point) const {
    return instantAt(
        std::clamp(frame_.x.value(point.x()), frame_.x.span.low, std::max(frame_.x.span.high - 1, frame_.x.span.low)));
}

void ChartView::paintEvent(QPaintEvent* /*event*/) {
    if (const QSize pixels = size() * devicePixelRatioF(); picture_.size() != pixels) {
        picture_ = QPixmap(pixels);
        picture_.setDevicePixelRatio(devicePixelRatioF());
        isStale_ = true;
    }
    if (std::exchange(isStale_, false)) {
        picture_.fill(Theme::current().surface);
        QPainter painter(&picture_);
        painted_ = averaged(chart_);
        frame_ = paintChart({painter, Theme::current()}, rect(), painted_, Heading::Title);
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, picture_);
    paintCursor({painter, Theme::current()});
}

void ChartView::paintCursor(const Canvas& canvas) const {
    std::optional<QPointF> at = pointer_;
    if (followsFocus() && focus_->cursor()) {
        const QPointF top(frame_.x.pixel(secondsOf(*focus_->cursor())), frame_.area.top());
        if (top.x() >= frame_.area.left() && top.x() <= frame_.area.right()) {
            canvas.line(top, {top.x(), frame_.area.bottom()}, canvas.theme().text);
            at = isTimePlot(chart_.plot) ? top : at;
        }
    }
    if (const auto shown = at && !drag_ ? readout(*at) : std::nullopt) {
        paintReadout(canvas, *shown, *at, rect());
    }
    if (hasFocus()) {
        canvas.line({0, 1}, {static_cast<double>(width()), 1}, canvas.theme().accent, 2);
    }
}

std::optional<Readout> ChartView::readout(QPointF point) const {
    std::optional<Readout> found = readoutAt(painted_.plot, frame_, point, Theme::current());
    if (found && found->id && pointWords_) {
        for (std::string& line : pointWords_(*found->id)) {
            found->lines.push_back({std::move(line), Qt::transparent});
        }
    }
    return found;
}

void ChartView::changeEvent(QEvent* event) {
    isStale_ = isStale_ || event->type() == QEvent::PaletteChange || event->type() == QEvent::StyleChange;
    QWidget::changeEvent(event);
}

void ChartView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    if (followsFocus()) {
        focus_->setCursor(std::nullopt);
    }
    update();
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && frame_.area.contains(event->position())) {
        drag_ = Drag{event->position(), followsFocus() ? focus_->steps().first : 0};
    }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = frame_.area.contains(event->position()) ? std::optional(event->position()) : std::nullopt;
    if (drag_ && followsFocus()) {
        const double pixels = event->position().x() - drag_->from.x();
        const auto count = static_cast<double>(focus_->steps().size());
        drag_->moved = drag_->moved || std::abs(pixels) > 3;
        focus_->show(static_cast<double>(drag_->firstStep) - pixels / frame_.area.width() * count, count);
    } else if (followsFocus()) {
        focus_->setCursor(pointer_ ? std::optional(instantUnder(*pointer_)) : std::nullopt);
    } else {
        const auto under = readout(event->position());
        setCursor(under && under->id ? Qt::PointingHandCursor : Qt::ArrowCursor);
    }
    update();
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Drag> drag = std::exchange(drag_, std::nullopt);
    if (!drag || drag->moved) {
        return;
    }
    if (followsFocus()) {
        emit timePicked(instantUnder(event->position()));
    } else if (const auto under = readout(event->position()); under && under->id) {
        emit pointPicked(*under->id);
    }
}

void ChartView::wheelEvent(QWheelEvent* event) {
    if (!followsFocus() || !frame_.area.contains(event->position())) {
        event->ignore();
    } else if (event->angleDelta().y() != 0) {
        focus_->zoom(std::pow(0.75, event->angleDelta().y() / 120.0), instantUnder(event->position()));
    } else {
        focus_->pan(-event->angleDelta().x() / 1200.0);
    }
}

void ChartView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (followsFocus() && (key == Qt::Key_Left || key == Qt::Key_Right)) {
        focus_->moveCursor(key == Qt::Key_Left ? -1 : 1);
    } else if (followsFocus() && (key == Qt::Key_Return || key == Qt::Key_Enter) && focus_->cursor()) {
        emit timePicked(*focus_->cursor());
    } else {
        QWidget::keyPressEvent(event);
    }
}

}  // namespace capp
