#pragma once

#include <QSortFilterProxyModel>
#include <QStandardItemModel>
#include <QTableView>

#include "core/results/chart.h"

namespace capp {

/// A DataTable on the screen. One without groups sorts by a click on a heading, numbers as numbers.
class TableView : public QTableView {
    Q_OBJECT

public:
    TableView();

    /// It is as tall as its rows, so that only the page scrolls. A long list shows its first ones until it is unfolded.
    void setTable(const DataTable& table);
    bool isLong() const;
    void setUnfolded(bool unfolded);

signals:
    /// By its place in the DataTable.
    void rowPicked(size_t row);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Breaks the headings into as many lines as lets the columns fit the width.
    void fitColumns();
    void fitHeight();

    QStringList headings_;
    bool hasGroups_ = false;
    bool unfolded_ = false;
    QStandardItemModel cells_;
    QSortFilterProxyModel sorted_;
    bool canPick_ = false;
};

}  // namespace capp
