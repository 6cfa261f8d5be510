#include "ui/views/fit_dialog.h"

#include "core/common/text.h"
#include "core/experiments/experiment.h"
#include "core/scenario/value_text.h"
#include "ui/boards/chart_board.h"
#include "ui/theme/widgets.h"

namespace capp {

FitDialog::FitDialog(Document& document, SeriesSource log, Exporter& exporter, QWidget* parent)
    : QDialog(parent),
      document_(&document),
      log_(std::move(log)),
      cells_(new QSpinBox),
      auxiliaryKw_(new QDoubleSpinBox),
      conclusions_(makeParagraph()),
      board_(new ChartBoard(nullptr, exporter)),
      use_(makeButton(!document.scenario().uses("fleet.kg_per_kwh") ? "Use for this building" : "Use for the cars",
                      "accept", "primary")) {
    setWindowTitle("Fit a fuel cell");
    setAttribute(Qt::WA_DeleteOnClose);
    conclusions_->setObjectName("conclusions");
    cells_->setRange(0, 5000);
    cells_->setSpecialValueText("from the voltage");
    auxiliaryKw_->setSuffix(" kW");
    QPushButton* cancel = makeButton("Close", "cancel");
    QVBoxLayout* column =
        makeColumn({makeParagraph(qs(log_.file->name), "title"), conclusions_, board_,
                    holding(makeRow({makeLabel("Cells"), cells_, makeLabel("  Pumps and fans in a car"), auxiliaryKw_,
                                     nullptr, cancel, use_}))},
                   8);
    column->setStretchFactor(board_, 1);
    column->setContentsMargins(14, 12, 14, 12);
    setLayout(column);
    fitToScreen(this, {1100, 690});
    connect(cells_, &QSpinBox::valueChanged, this, &FitDialog::fit);
    connect(auxiliaryKw_, &QDoubleSpinBox::valueChanged, this, &FitDialog::fit);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(use_, &QPushButton::clicked, this, &FitDialog::use);
    board_->setMessage("Fitting…");
    fit();
}

void FitDialog::fit() {
    use_->setEnabled(false);
    const auto job = [this, log = log_, cells = cells_->value(),
                      auxiliaryKw = auxiliaryKw_->value()](const Task& task) {
        task.post([this, report = reportOnStack(log, cells, auxiliaryKw, task.stop())] {
            settings_ = document_->scenario().uses("fleet.kg_per_kwh") ? report.carSettings : report.heatSettings;
            conclusions_->setText(qs(joined(report.conclusions, " ")));
            std::vector<ChartBoard::Item> items;
            std::ranges::transform(report.charts, std::back_inserter(items),
                                   [](const Chart& chart) { return ChartBoard::Item{chart}; });
            board_->setItems(std::move(items));
            use_->setEnabled(!settings_.empty());
        });
    };
    ticket_ = fitter_.submit(
        job, [this](const std::string& message, const std::string& /*key*/) { board_->setMessage(qs(message)); });
}

void FitDialog::use() {
    try {
        document_->replace(designOf(document_->scenario(), settings_), "Fitted fuel cell");
        accept();
    } catch (const InputError& error) {
        conclusions_->setText("The fit cannot be used: " + qs(inFormWords(error.what())));
    }
}

}  // namespace capp
