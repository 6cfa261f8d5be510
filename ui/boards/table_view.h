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

    void setTable(const DataTable& table);

signals:
    /// By its place in the DataTable.
    void rowPicked(size_t row);

private:
    QStandardItemModel cells_;
    QSortFilterProxyModel sorted_;
    bool canPick_ = false;
};

}  // namespace capp
