#pragma once

#include <QWidget>
#include <memory>

#include "core/results/diagram.h"
#include "core/results/result.h"
#include "ui/charts/canvas.h"

namespace capp {

/// The moving picture of a presentation: the system's diagram, and below it the cars at home and on the road.
class Stage : public QWidget {
public:
    /// Finds the largest flow in the steps, so that widths mean the same all through them.
    void setSteps(std::shared_ptr<const Result> result, StepRange steps);
    /// `position` is in steps, and `phase` in seconds of play.
    void showMoment(double position, double phase);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Diagram diagramAt(size_t step) const;
    void paintCars(const Canvas& canvas, const QRectF& box, const Diagram& now) const;

    std::shared_ptr<const Result> result_;
    double fullKw_ = 1;
    double position_ = 0;
    double phase_ = 0;
};

}  // namespace capp
