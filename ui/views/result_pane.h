#pragma once

#include <QStackedWidget>
#include <QTabBar>
#include <QTimer>
#include <map>
#include <optional>
#include <set>

#include "ui/boards/chart_board.h"
#include "ui/document/runner.h"

namespace capp {

class Adviser;
class CompareBar;
class FindingsPanel;
class NoticeBar;
class Overview;
class HeadlineRow;
class RangeBar;

/// The right side of the window: the overview, and the tabs of charts with their key figures, findings and range bar.
class ResultPane : public QWidget {
    Q_OBJECT

public:
    /// `studies` is the content of the last tab.
    ResultPane(Document& document, Runner& runner, Adviser& adviser, TimeFocus& focus, Exporter& exporter,
               QWidget* studies);

    QString tab() const { return tabs_->tabText(tabs_->currentIndex()); }
    void showTab(const QString& name);
    Overview& overview() const { return *overview_; }
    NoticeBar& noticeBar() const { return *opening_; }
    /// Of the scenarios that can be compared with the current one; empty if there are none.
    std::vector<Chart> comparison(Period period) const;

signals:
    void stepPicked(size_t step);
    void tabChanged();

private:
    std::vector<ChartBoard::Item> itemsOf(const Result& result, const std::vector<View>& views, const QString& tabName);
    /// Whether the view shows nothing but zeros over the last whole run.
    bool hasNothingIn(const View& view);
    void refreshState();
    /// Only the cards in view, since working them out takes a while.
    void refreshFigures();
    void refreshTabs();
    void refreshCharts();
    QString notice() const;

    Document* document_;
    Runner* runner_;
    TimeFocus* focus_;
    NoticeBar* opening_;
    Overview* overview_;
    CompareBar* compare_;
    HeadlineRow* headlines_;
    FindingsPanel* findings_;
    QLabel* notice_;
    QTabBar* tabs_;
    QStackedWidget* pages_;
    ChartBoard* board_;
    RangeBar* range_;
    QTimer chartTimer_;                       ///< many changes in one turn of the event loop give one refresh
    std::map<std::string_view, bool> blank_;  ///< by view, for the judged result
    std::set<const QWidget*> figured_;        ///< the cards that show the judged result
    std::vector<Finding> verdict_;            ///< with what it turns on
    ResultPtr judged_;                        ///< the result that the findings are of
};

}  // namespace capp
