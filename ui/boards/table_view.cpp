#include "ui/boards/table_view.h"

#include <QHeaderView>
#include <QResizeEvent>
#include <QScrollBar>
#include <algorithm>

#include "ui/charts/plot_painters.h"

namespace capp {

namespace {

constexpr int rowHeightPx = 22;
constexpr int foldedRows = 8;
constexpr int mostRowsUnfolded = 40;
constexpr int cellPadding = 20;

/// No word is broken.
QString wrapped(const QString& text, const QFontMetrics& metrics, int width) {
    QStringList lines{QString()};
    for (const QString& word : text.split(' ')) {
        if (!lines.back().isEmpty() && metrics.horizontalAdvance(lines.back() + ' ' + word) > width) {
            lines << word;
        } else {
            lines.back() += (lines.back().isEmpty() ? "" : " ") + word;
        }
    }
    return lines.join('\n');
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
    verticalHeader()->setMinimumSectionSize(rowHeightPx);
    verticalHeader()->setDefaultSectionSize(rowHeightPx);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setAutoScroll(false);
    horizontalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setFont(font());
    connect(&sorted_, &QAbstractItemModel::layoutChanged, this, &TableView::fitHeight);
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

    headings_.clear();
    clearSpans();
    hasGroups_ =
        table.headings.size() > 1 && std::ranges::any_of(table.rows, [](const auto& row) { return row.size() == 1; });
    sorted_.setDynamicSortFilter(false);
    for (size_t j = 0; j <= table.headings.size(); ++j) {
        const bool isSpare = j == table.headings.size();
        const Qt::Alignment alignment =
            Qt::AlignVCenter | (!isSpare && alignsRight(table, j) ? Qt::AlignRight : Qt::AlignLeft);
        auto* heading = new QStandardItem;
        headings_ << (isSpare ? "" : qs(table.headings[j]));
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
    if (hasGroups_) {
        sortByColumn(-1, Qt::AscendingOrder);
    }
    setSortingEnabled(!hasGroups_);
    fitColumns();
}

bool TableView::isLong() const {
    return !hasGroups_ && cells_.rowCount() > (canPick_ ? foldedRows + 2 : mostRowsUnfolded);
}

void TableView::setUnfolded(bool unfolded) {
    unfolded_ = unfolded;
    fitHeight();
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    if (event->size().width() != event->oldSize().width()) {
        fitColumns();
    }
}

void TableView::fitColumns() {
    const QFontMetrics metrics(typeface(12));
    const QFontMetrics bold(typeface(12, QFont::DemiBold));
    const int columns = cells_.columnCount() - 1;
    std::vector<int> cellWidths;
    for (int j = 0; j < columns; ++j) {
        int& widest = cellWidths.emplace_back();
        for (int i = 0; i < cells_.rowCount(); ++i) {
            const QStandardItem* item = cells_.item(i, j);
            widest = std::max(
                widest, (item->font().weight() == QFont::DemiBold ? bold : metrics).horizontalAdvance(item->text()));
        }
    }
    for (const int headingWidth : {400, 130, 90, 75, 60, 45}) {
        int total = 0;
        for (int j = 0; j < columns; ++j) {
            const int cells = cellWidths[static_cast<size_t>(j)];
            const QString heading = wrapped(headings_[j], metrics, std::max(cells, headingWidth));
            cells_.horizontalHeaderItem(j)->setText(heading);
            setColumnWidth(j, std::max(cells, metrics.size(0, heading).width()) + cellPadding);
            total += columnWidth(j);
        }
        if (total < viewport()->width()) {
            break;
        }
    }
    setColumnWidth(columns, 1);
    fitHeight();
}

void TableView::fitHeight() {
    const int rows = isLong() && !unfolded_ ? foldedRows : cells_.rowCount();
    for (int i = 0; i < cells_.rowCount(); ++i) {
        setRowHidden(i, i >= rows);
    }
    const bool isTooWide = horizontalHeader()->length() > viewport()->width();
    setHorizontalScrollBarPolicy(isTooWide ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    setFixedHeight(horizontalHeader()->sizeHint().height() + rowHeightPx * rows + 2 +
                   (isTooWide ? horizontalScrollBar()->sizeHint().height() : 0));
}

}  // namespace capp
