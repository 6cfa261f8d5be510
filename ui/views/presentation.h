#pragma once

#include <QComboBox>
#include <QElapsedTimer>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTimer>
#include <optional>
#include <vector>

#include "core/report/scenes.h"
#include "ui/boards/time_focus.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"
#include "ui/export/exporter.h"

namespace capp {

class Stage;

/// The story of the current scenario's run, full screen and scene by scene.
class Presentation : public QWidget {
    Q_OBJECT

public:
    /// If the charts are zoomed in, it starts with a scene of the days in view.
    Presentation(Document& document, const TimeFocus& focus, Worker& worker, Exporter& exporter, QWidget* parent);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* makeTopRow();
    QWidget* makeTransport();
    void refresh();
    void showScene(int index);
    void play(Scene scene);
    /// Cuts the grid at the moment shown, or goes back to the scene.
    void toggleCut();
    /// `index` is that of the scene which awaits it, if any does.
    void runCut(size_t step, std::optional<size_t> index);
    void switchScenario(int index);
    void exportSlides();
    Ticket submit(const QString& doing, Worker::Job job);
    void tick();
    void setPlaying(bool playing);

    Document* document_;
    Worker* worker_;
    Exporter* exporter_;
    std::optional<Period> chosen_;
    ResultPtr result_;
    std::vector<Scene> scenes_;
    std::optional<Instant> cutAt_;
    int otherScenario_ = -1;
    Stage* stage_;
    QWidget* whatIf_;
    QComboBox* scenarios_;
    QComboBox* sceneList_;
    QLabel* status_;
    QPushButton* play_;
    QPushButton* cut_;
    QSlider* scrubber_;
    double progress_ = 0;  ///< through the scene, from 0 to 1
    double phase_ = 0;
    QTimer frames_;
    QElapsedTimer sinceFrame_;
    Ticket cutJob_;
    Ticket slidesJob_;
};

}  // namespace capp
