#pragma once

#include <QPixmap>
#include <QWidget>
#include <functional>
#include <optional>

#include "ui/boards/time_focus.h"
#include "ui/charts/canvas.h"
#include "ui/charts/readout.h"

namespace capp {

/// A chart on the screen, with a cursor that reads its values. With a TimeFocus, a chart of time zooms and pans.
class ChartView : public QWidget {
    Q_OBJECT

public:
    explicit ChartView(TimeFocus* focus = nullptr);

    void setChart(Chart chart);
    const Chart& chart() const { return chart_; }
    /// What the cursor says of a point that can be picked, beside its values.
    using PointWords = std::function<std::vector<std::string>(size_t id)>;
    void setPointWords(PointWords words) { pointWords_ = std::move(words); }
    /// What the cursor shows there.
    std::optional<Readout> readout(QPointF point) const;
    /// As last painted.
    const Frame& frame() const { return frame_; }

signals:
    void timePicked(capp::Instant instant);
    void pointPicked(size_t id);

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void awaitTurn();
    static void paintNext();
    bool followsFocus() const;
    Instant instantUnder(QPointF point) const;
    void paintCursor(const Canvas& canvas) const;

    struct Drag {
        QPointF from;
        size_t firstStep = 0;
        bool moved = false;
    };
    TimeFocus* focus_;
    Chart chart_;
    Chart painted_;  ///< with means, where its span is long
    PointWords pointWords_;
    QPixmap picture_;  ///< so that a moving cursor repaints nothing else
    bool isStale_ = true;
    Frame frame_;
    std::optional<QPointF> pointer_;
    std::optional<Drag> drag_;
};

}  // namespace capp
