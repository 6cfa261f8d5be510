#pragma once

#include <QDialog>
#include <QLabel>
#include <vector>

#include "core/experiments/assumptions.h"
#include "ui/document/worker.h"

namespace capp {

class TableView;

/// What is still a default or our estimate. It measures what each does to the cost by real runs, and sorts them by
/// that.
class AssumptionsDialog : public QDialog {
    Q_OBJECT

public:
    AssumptionsDialog(Scenario scenario, QWidget* parent);

signals:
    void inputPicked(const capp::Parameter* spec);

private:
    void measure();
    void refresh();

    Scenario scenario_;
    std::vector<Assumption> assumptions_;
    std::vector<Trial> trials_;
    QLabel* status_;
    TableView* table_;
    Worker conductor_;
    Ticket ticket_;
};

}  // namespace capp
