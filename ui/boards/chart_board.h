#pragma once

#include <QGridLayout>
#include <QLabel>
#include <QScrollArea>
#include <QToolButton>
#include <functional>
#include <vector>

#include "core/results/system_kind.h"
#include "ui/boards/chart_view.h"
#include "ui/boards/table_view.h"

namespace capp {

class Exporter;

/// One chart or table in a card, with its export menu.
class ChartCard : public QFrame {
    Q_OBJECT

public:
    ChartCard(TimeFocus* focus, Exporter& exporter);

    void setChart(Chart chart);
    const Chart& chart() const { return view_->chart(); }
    ChartView& view() const { return *view_; }
    TableView& table() const { return *table_; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    ChartView* view_;
    QLabel* tableTitle_;
    TableView* table_;
    QToolButton* menuButton_;
};

/// Cards in two columns. They share the height, and scroll if that would make them too small.
class ChartBoard : public QScrollArea {
    Q_OBJECT

public:
    struct Item {
        Chart chart;
        View::Width width = View::Width::Half;
    };

    ChartBoard(TimeFocus* focus, Exporter& exporter);

    /// Cards whose charts keep their ids stay in place.
    void setItems(std::vector<Item> items);
    /// Charts of time, and tables of many columns, take the full width.
    void setCharts(std::vector<Chart> charts);
    void setMessage(const QString& text);
    std::vector<Chart> charts() const;

signals:
    void timePicked(capp::Instant instant);
    void pointPicked(size_t id);

private:
    void arrange(const std::vector<Item>& items);

    TimeFocus* focus_;
    Exporter* exporter_;
    std::vector<ChartCard*> cards_;
};

}  // namespace capp
