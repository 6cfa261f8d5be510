#pragma once

#include <QDialog>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "core/heat/fit_report.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"

namespace capp {

class ChartBoard;
class Exporter;

/// Fits a fuel cell's model to a log, shows how well it fits, and hands it to the current scenario.
class FitDialog : public QDialog {
    Q_OBJECT

public:
    FitDialog(Document& document, SeriesSource log, Exporter& exporter, QWidget* parent);

private:
    void fit();
    void use();

    Document* document_;
    SeriesSource log_;
    std::vector<std::string> settings_;
    QSpinBox* cells_;
    QDoubleSpinBox* auxiliaryKw_;
    QLabel* conclusions_;
    ChartBoard* board_;
    QPushButton* use_;
    Worker fitter_;
    Ticket ticket_;
};

}  // namespace capp
