#pragma once

#include <QLabel>
#include <QPushButton>
#include <optional>
#include <vector>

#include "core/results/chart.h"
#include "ui/boards/time_focus.h"

namespace capp {

/// The whole run in a strip, with the range in view marked. Drag the range, or its edges, or draw a new one.
class OverviewStrip : public QWidget {
    Q_OBJECT

public:
    explicit OverviewStrip(TimeFocus& focus);

    void setTrace(const Trace& trace);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    double stepAt(double x) const { return x / width() * static_cast<double>(focus_->axis().count); }
    double xOf(size_t step) const {
        return static_cast<double>(step) * width() / static_cast<double>(std::max<size_t>(focus_->axis().count, 1));
    }

    TimeFocus* focus_;
    std::vector<double> outline_;   ///< from 0 to 1, in equal columns over the whole run
    std::optional<double> heldAt_;  ///< steps into the range, while it is being moved
    double anchor_ = 0;             ///< the edge that stays, while it is being resized
};

/// Buttons for a year, month, week or day, and the overview strip.
class RangeBar : public QWidget {
    Q_OBJECT

public:
    explicit RangeBar(TimeFocus& focus);

    OverviewStrip& strip() const { return *strip_; }
    void refresh();

private:
    TimeFocus* focus_;
    OverviewStrip* strip_;
    QLabel* period_;
    std::vector<std::pair<QPushButton*, int>> lengths_;
};

}  // namespace capp
