#pragma once

#include <QPixmap>
#include <QWidget>
#include <optional>

#include "ui/export/scene_painter.h"

namespace capp {

/// The moving picture of a presentation.
class Stage : public QWidget {
public:
    void setScene(Scene scene);
    /// Null until it has one.
    const Scene* scene() const { return painter_ ? &painter_->scene() : nullptr; }
    /// `position` is in steps, and `phase` in seconds of play.
    void showMoment(double position, double phase);
    double position() const { return position_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<ScenePainter> painter_;
    QPixmap still_;
    Frame chart_;
    double position_ = 0;
    double phase_ = 0;
};

}  // namespace capp
