#pragma once

#include <QSizeF>

#include "core/report/scenes.h"
#include "core/results/diagram.h"
#include "ui/charts/canvas.h"

namespace capp {

/// Paints a scene, for the screen and for a slide alike. It lays out in units of which the width has 1,280.
class ScenePainter {
public:
    static constexpr double width = 1280;

    explicit ScenePainter(Scene scene);

    const Scene& scene() const { return scene_; }
    /// What stays the same while it plays. Gives where the time chart's data went.
    Frame paintStill(const Canvas& canvas, double height) const;
    /// The clock, the flows, the cars and the cursor. `position` is in steps, and `phase` in seconds of play.
    void paintMoment(const Canvas& canvas, double height, const Frame& chart, double position, double phase) const;

private:
    size_t stepAt(double position) const;
    void paintCars(const Canvas& canvas, const QRectF& box, const Diagram& now, double position) const;

    Scene scene_;
    double fullKw_;  ///< the largest flow in its steps, so that widths mean the same all through them
};

}  // namespace capp
