#include "ui/views/stage.h"

#include <algorithm>

namespace capp {

void Stage::setScene(Scene scene) {
    setAccessibleName(qs(scene.title));
    setAccessibleDescription(qs(scene.caption));
    painter_.emplace(std::move(scene));
    still_ = {};
}

void Stage::showMoment(double position, double phase) {
    position_ = position;
    phase_ = phase;
    update();
}

void Stage::paintEvent(QPaintEvent* /*event*/) {
    if (!painter_) {
        return;
    }
    constexpr double leastHeight = 520;
    const double scale = std::min(width() / ScenePainter::width, height() / leastHeight);
    const QTransform layout(scale, 0, 0, scale, (width() - scale * ScenePainter::width) / 2, 0);
    if (still_.size() != size() * devicePixelRatioF()) {
        still_ = QPixmap(size() * devicePixelRatioF());
        still_.setDevicePixelRatio(devicePixelRatioF());
        still_.fill(Theme::current().surface);
        QPainter painter(&still_);
        painter.setTransform(layout);
        chart_ = painter_->paintStill({painter, Theme::current()}, height() / scale);
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, still_);
    painter.setTransform(layout);
    painter_->paintMoment({painter, Theme::current()}, height() / scale, chart_, position_, phase_);
}

}  // namespace capp
