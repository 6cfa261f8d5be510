#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <map>

#include "core/systems/series_preview.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"

namespace capp {

class ChartBoard;
class Exporter;

/// Shows how a data file is read, lets the user correct that, and takes it as a series of the current scenario.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// With an empty key, the file's content suggests one.
    ImportDialog(Document& document, SeriesSource source, std::string key, Exporter& exporter, QWidget* parent);

private:
    QFormLayout* makeOptions();
    void readAgain();
    void showPreview(const std::string& key, SeriesPreview preview);
    /// Which column is meant, or else what its unit is.
    void ask();
    void takeAnswer(const std::string& unit);

    Document* document_;
    SeriesSource source_;
    std::string key_;
    SeriesPreview preview_;
    QFormLayout* form_ = nullptr;
    QComboBox* use_;
    QCheckBox* bothPrices_;
    std::map<std::string_view, QComboBox*> options_;
    QLabel* recognised_;
    QLabel* question_;
    QComboBox* answer_;
    QLabel* fault_;
    QLabel* warnings_;
    ChartBoard* board_;
    QPushButton* accept_;
    Worker reader_;
    Ticket ticket_;
};

}  // namespace capp
