#pragma once

#include <QObject>
#include <optional>

#include "core/results/result.h"

namespace capp {

/// The zoom and the cursor that all charts of time share.
class TimeFocus : public QObject {
    Q_OBJECT

public:
    /// The zoom stays if it still lies within the run.
    void setAxis(const TimeAxis& axis);
    const TimeAxis& axis() const { return axis_; }
    Period period() const { return {axis_.at(steps_.first), axis_.at(steps_.end)}; }
    StepRange steps() const { return steps_; }
    bool showsAll() const { return steps_.size() == axis_.count; }

    /// In steps, moved and cut so that it lies within the run.
    void show(double first, double count);
    /// Whole days from a midnight, Monday or first of the month, round the cursor or the middle of the view.
    void showDays(int days);
    void showAll() { show(0, static_cast<double>(axis_.count)); }
    /// Below 1 zooms in. The instant stays where it is.
    void zoom(double factor, Instant fixed);
    void pan(double widths);

    std::optional<Instant> cursor() const { return cursor_; }
    void setCursor(std::optional<Instant> instant);
    /// Moves it by whole steps, and the view with it if need be.
    void moveCursor(int steps);

signals:
    void periodChanged();
    void cursorMoved();

private:
    Instant middle() const { return axis_.at(steps_.first + steps_.size() / 2); }

    TimeAxis axis_;
    StepRange steps_{0, 0};
    std::optional<Instant> cursor_;
};

}  // namespace capp
