#include "ui/boards/table_view.h"

#include <QHeaderView>
#include <algorithm>

#include "ui/charts/plot_painters.h"

namespace capp {

namespace {

/// Broken at the space nearest to its middle, if it is long.
QString onTwoLines(QString text) {
    const qsizetype middle = text.size() / 2;
    const qsizetype before = text.lastIndexOf(' ', middle);
    const qsizetype after = text.indexOf(' ', middle);
    const qsizetype at = after < 0 || (before >= 0 && middle - before <= after - middle) ? before : after;
    return text.size() > 12 && at >= 0 ? text.replace(at, 1, '\n') : text;
}

}  // namespace

TableView::TableView() {
    sorted_.setSourceModel(&cells_);
    sorted_.setSortRole(Qt::UserRole);
    setModel(&sorted_);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    setFont(typeface(12));
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(22);
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    connect(this, &QTableView::activated, this, [this](const QModelIndex& index) {
        if (canPick_) {
            emit rowPicked(static_cast<size_t>(sorted_.mapToSource(index).row()));
        }
    });
}

void TableView::setTable(const DataTable& table) {
    canPick_ = table.canPick;
    // The last column is empty, and takes up the spare width so that values stay near their labels.
    cells_.setRowCount(static_cast<int>(table.rows.size()));
    cells_.setColumnCount(static_cast<int>(table.headings.size()) + 1);

    const bool hasGroups = std::ranges::any_of(table.rows, [](const auto& row) { return row.size() == 1; });
    sorted_.setDynamicSortFilter(false);
    for (size_t j = 0; j <= table.headings.size(); ++j) {
        const bool isSpare = j == table.headings.size();
        const Qt::Alignment alignment =
            Qt::AlignVCenter | (!isSpare && alignsRight(table, j) ? Qt::AlignRight : Qt::AlignLeft);
        auto* heading = new QStandardItem(isSpare                     ? ""
                                          : table.headings.size() > 4 ? onTwoLines(qs(table.headings[j]))
                                                                      : qs(table.headings[j]));
        heading->setTextAlignment(alignment);
        cells_.setHorizontalHeaderItem(static_cast<int>(j), heading);
        for (size_t i = 0; i < table.rows.size(); ++i) {
            const Cell cell = j < table.rows[i].size() ? table.rows[i][j] : Cell();
            auto* item = new QStandardItem(qs(cell.text));
            item->setTextAlignment(alignment);
            item->setData(cell.number ? QVariant(*cell.number) : QVariant(item->text()), Qt::UserRole);
            if (table.rows[i].size() == 1) {
                item->setFont(typeface(12, QFont::DemiBold));
            }
            cells_.setItem(static_cast<int>(i), static_cast<int>(j), item);
        }
    }
    if (hasGroups) {
        sortByColumn(-1, Qt::AscendingOrder);
    }
    setSortingEnabled(!hasGroups);
    resizeColumnsToContents();
    setColumnWidth(cells_.columnCount() - 1, 1);
}

}  // namespace capp
