#pragma once

#include <QDialog>
#include <QLabel>
#include <vector>

#include "ui/document/runner.h"
#include "ui/editors/simple_fields.h"

namespace capp {

class ChartView;
class TableView;

namespace internal {

/// All that the grid charges and pays, at the window's full width, with the prices and the bill that it gives.
class TariffPage : public QDialog {
    Q_OBJECT

public:
    TariffPage(Document& document, const Runner& runner, Worker& previewer, const SeriesChooser& choose,
               QWidget* parent);

private:
    QWidget* makeSection(const QString& title, const std::vector<std::string_view>& keys, const SeriesChooser& choose);
    QWidget* makeStarts();
    void refresh();
    void refreshPrices();

    Document* document_;
    const Runner* runner_;
    Worker* previewer_;
    std::vector<Field*> fields_;
    QToolButton* advanced_;
    QWidget* plant_ = nullptr;
    QLabel* allIn_;
    ChartView* prices_;
    ChartView* bars_;
    TableView* bill_;
    std::optional<Scenario> previewed_;
    Ticket ticket_;
};

}  // namespace internal
}  // namespace capp
