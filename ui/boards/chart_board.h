#pragma once

#include <QGridLayout>
#include <QLabel>
#include <QScrollArea>
#include <QToolButton>
#include <QVBoxLayout>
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
    QToolButton* unfold_;
    QToolButton* menuButton_;
    bool isOneOfMany_;  ///< charts that share a zoom are read together, and may be low
};

/// Cards in two columns, or in one where the board is narrow. They share the height, and scroll if that would make them
/// too small.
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
    /// Puts a widget above the cards, to scroll with them.
    void setHeader(QWidget* header) { column_->insertWidget(0, header); }
    void setPointWords(ChartView::PointWords words) { pointWords_ = std::move(words); }
    std::vector<Chart> charts() const;

signals:
    void timePicked(capp::Instant instant);
    void pointPicked(size_t id);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void makeCards(size_t count);
    void arrange();
    void setContent(QWidget* content);

    TimeFocus* focus_;
    Exporter* exporter_;
    std::vector<ChartCard*> cards_;
    std::vector<View::Width> widths_;
    QVBoxLayout* column_;
    QWidget* content_ = nullptr;
    ChartView::PointWords pointWords_;
    bool isNarrow_ = false;
};

}  // namespace capp
