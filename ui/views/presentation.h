#pragma once

#include <QComboBox>
#include <QElapsedTimer>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTimer>
#include <vector>

#include "ui/boards/time_focus.h"
#include "ui/document/document.h"

namespace capp {

class Field;
class HeadlineRow;
class Stage;

/// The system full screen, with its flows moving through a day or a week, and a few sliders for "what if".
class Presentation : public QWidget {
    Q_OBJECT

public:
    /// It starts at the first day in view, or at the first finding if the whole run is.
    Presentation(Document& document, const TimeFocus& focus, QWidget* parent);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* makeTransport();
    void refresh();
    void tick();
    void setPlaying(bool playing);
    double spanHours() const { return length_->currentData().toDouble(); }
    void moveSpan(int spans);

    Document* document_;
    ResultPtr result_;
    HeadlineRow* headlines_;
    Stage* stage_;
    QLabel* name_;
    QLabel* clock_;
    QPushButton* play_;
    QComboBox* length_;
    QSlider* scrubber_;
    std::vector<Field*> fields_;
    Instant from_;
    double hoursIn_ = 0;
    double phase_ = 0;
    QTimer frames_;
    QElapsedTimer sinceFrame_;
};

}  // namespace capp
