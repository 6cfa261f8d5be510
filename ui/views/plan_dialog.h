#pragma once

#include <QDialog>
#include <QLabel>

#include "core/results/result.h"
#include "ui/document/worker.h"

namespace capp {

class ChartBoard;
class Exporter;

/// Shows the plan that was made at a step of a run, and what limited it.
class PlanDialog : public QDialog {
    Q_OBJECT

public:
    PlanDialog(const Result& result, size_t step, Worker& worker, Exporter& exporter, QWidget* parent);

private:
    void review(size_t step);

    Scenario scenario_;
    size_t steps_;
    size_t step_ = 0;
    Worker* worker_;
    QLabel* title_;
    QLabel* limits_;
    ChartBoard* board_;
    Ticket ticket_;
};

}  // namespace capp
