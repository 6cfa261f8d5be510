#pragma once

#include <QStackedWidget>
#include <QTabBar>
#include <QTimer>

#include "ui/boards/chart_board.h"
#include "ui/document/runner.h"

namespace capp {

class FindingsPanel;
class HeadlineRow;
class RangeBar;

/// The right side of the window: key figures, findings, and the tabs of charts with their range bar.
class ResultPane : public QWidget {
    Q_OBJECT

public:
    /// `studies` is the content of the last tab.
    ResultPane(Document& document, Runner& runner, TimeFocus& focus, Exporter& exporter, QWidget* studies);

    void showTab(const QString& name);
    /// Of the scenarios that can be compared with the current one; empty if there are none.
    std::vector<Chart> comparison(Period period) const;

signals:
    void stepPicked(size_t step);

private:
    QString tab() const { return tabs_->tabText(tabs_->currentIndex()); }
    void refreshState();
    void refreshTabs();
    void refreshCharts();
    QString notice() const;

    Document* document_;
    Runner* runner_;
    TimeFocus* focus_;
    HeadlineRow* headlines_;
    FindingsPanel* findings_;
    QLabel* notice_;
    QTabBar* tabs_;
    QStackedWidget* pages_;
    ChartBoard* board_;
    RangeBar* range_;
    QTimer chartTimer_;  ///< many changes in one turn of the event loop give one refresh
    ResultPtr judged_;   ///< the result that the findings are of
};

}  // namespace capp
