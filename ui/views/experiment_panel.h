#pragma once

#include <QComboBox>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QToolButton>

#include "core/experiments/experiment.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"

namespace capp {

class ChartBoard;
class ExperimentForm;
class Exporter;
class Picker;

/// The Studies tab: sets up an experiment on the current scenario, runs it in worker processes, and shows those that
/// the project holds. A click on a design makes it a scenario.
class ExperimentPanel : public QWidget {
    Q_OBJECT

public:
    ExperimentPanel(Document& document, Exporter& exporter);

    void prepare(std::string_view kind);
    void start();
    bool isRunning() const { return running_.has_value(); }
    /// Of every finished experiment in the project.
    std::vector<Chart> allCharts() const;

signals:
    void runningChanged(bool running);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeControls();
    /// The settings stand beside the outcome only where both have room.
    void refreshSides();
    void refreshConditions();
    void launch(size_t index);
    void cancel();
    /// Undo and redo may shift or take away the experiment that is running.
    void followRemoval(size_t index);
    void followRestoration(size_t index);
    void showStored(size_t index);
    void refreshList();
    void refreshOutcome();
    void adopt(size_t design);
    std::optional<size_t> shownIndex() const;

    Document* document_;
    ExperimentForm* form_;
    QPushButton* start_;
    QPushButton* cancel_;
    QProgressBar* progress_;
    QLabel* status_;
    QComboBox* stored_;
    Picker* figure_;
    QPushButton* resume_;
    QPushButton* addAll_;
    QPushButton* remove_;
    QLabel* conditions_;
    QLabel* outdated_;
    QToolButton* settings_;
    QWidget* controls_ = nullptr;
    QWidget* outcomes_ = nullptr;
    QLabel* conclusions_;
    ChartBoard* board_;
    Outcome outcome_;
    std::optional<size_t> running_;
    Worker conductor_;
    Ticket ticket_;
};

}  // namespace capp
