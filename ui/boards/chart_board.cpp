#include "ui/boards/chart_board.h"

#include <QMenu>
#include <algorithm>

#include "core/systems/comparison.h"
#include "ui/export/exporter.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

int leastHeight(const Plot& plot) {
    if (std::holds_alternative<DataTable>(plot)) {
        return 0;
    }
    if (const auto* lines = std::get_if<LinePlot>(&plot);
        lines != nullptr && std::ranges::count(lines->traces, Stroke::Stacked, &Trace::stroke) > 0) {
        return 220;
    }
    if (const auto* bars = std::get_if<BarPlot>(&plot); bars != nullptr && bars->horizontal) {
        return std::max(150, 100 + 18 * static_cast<int>(bars->categories.size()));
    }
    return isTimePlot(plot) ? 96 : std::holds_alternative<Sankey>(plot) ? 270 : 215;
}

}  // namespace

ChartCard::ChartCard(TimeFocus* focus, Exporter& exporter)
    : view_(new ChartView(focus)),
      tableTitle_(makeLabel()),
      table_(new TableView),
      unfold_(makeLink({}, "unfold")),
      menuButton_(makeLink("···", "chartMenu", "Copy or export")),
      isOneOfMany_(focus != nullptr) {
    setProperty("role", "card");
    QVBoxLayout* column = makeColumn({view_, tableTitle_, table_}, 2);
    column->addWidget(unfold_, 0, Qt::AlignLeft);
    column->addStretch(0);
    column->setStretchFactor(view_, 1);
    setLayout(column);
    unfold_->setCheckable(true);
    connect(unfold_, &QToolButton::toggled, table_, &TableView::setUnfolded);
    layout()->setContentsMargins(10, 5, 8, 4);
    tableTitle_->setFont(typeface(13, QFont::DemiBold));
    tableTitle_->setMinimumWidth(1);
    auto* menu = new QMenu(this);
    exporter.fillMenu(*menu, [this] { return withoutEarlier(chart()); });
    menuButton_->setParent(this);
    menuButton_->setMenu(menu);
    menuButton_->setPopupMode(QToolButton::InstantPopup);
    setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &QWidget::customContextMenuRequested, menu,
            [this, menu](QPoint at) { menu->popup(mapToGlobal(at)); });
}

void ChartCard::setChart(Chart chart) {
    const auto* table = std::get_if<DataTable>(&chart.plot);
    setObjectName(qs(chart.id));
    view_->setMinimumHeight(std::max(leastHeight(chart.plot), isOneOfMany_ ? 0 : 170));
    view_->setVisible(table == nullptr);
    table_->setVisible(table != nullptr);
    tableTitle_->setVisible(table != nullptr);
    if (table != nullptr) {
        tableTitle_->setText(qs(chart.title));
        table_->setTable(*table);
        unfold_->setText(QString("All %1 rows").arg(table->rows.size()));
    }
    unfold_->setVisible(table != nullptr && table_->isLong());
    view_->setChart(std::move(chart));
}

void ChartCard::resizeEvent(QResizeEvent* /*event*/) {
    menuButton_->setGeometry(width() - 33, 4, 28, 21);
}

ChartBoard::ChartBoard(TimeFocus* focus, Exporter& exporter)
    : focus_(focus), exporter_(&exporter), column_(makeColumn()) {
    setWidget(holding(column_));
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void ChartBoard::setItems(std::vector<Item> items) {
    const auto idOfCard = [](const ChartCard* card) { return card->chart().id; };
    const bool isNew = cards_.empty() ||
                       !std::ranges::equal(cards_, items, {}, idOfCard, [](const Item& item) { return item.chart.id; });
    if (isNew) {
        makeCards(items.size());
    }
    widths_.clear();
    for (size_t i = 0; i < items.size(); ++i) {
        cards_[i]->setChart(std::move(items[i].chart));
        widths_.push_back(items[i].width);
    }
    if (isNew) {
        arrange();
    }
}

void ChartBoard::setCharts(std::vector<Chart> charts) {
    std::vector<Item> items;
    for (Chart& chart : charts) {
        const auto* table = std::get_if<DataTable>(&chart.plot);
        const auto* bars = std::get_if<BarPlot>(&chart.plot);
        const bool isWide = isTimePlot(chart.plot) || (bars != nullptr && bars->horizontal) ||
                            (table != nullptr && table->headings.size() > 3);
        items.push_back({std::move(chart), isWide ? View::Width::Full : View::Width::Half});
    }
    setItems(std::move(items));
}

void ChartBoard::makeCards(size_t count) {
    cards_.clear();
    setContent(new QWidget);
    while (cards_.size() < count) {
        ChartCard* card = cards_.emplace_back(new ChartCard(focus_, *exporter_));
        card->setParent(content_);
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        card->view().setPointWords(pointWords_);
        // Queued, since what follows a pick may replace the card that it came from.
        connect(&card->view(), &ChartView::timePicked, this, &ChartBoard::timePicked, Qt::QueuedConnection);
        connect(&card->view(), &ChartView::pointPicked, this, &ChartBoard::pointPicked, Qt::QueuedConnection);
        connect(&card->table(), &TableView::rowPicked, this, &ChartBoard::pointPicked, Qt::QueuedConnection);
    }
}

void ChartBoard::arrange() {
    delete content_->layout();
    auto* grid = new QGridLayout(content_);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(6);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    const auto isHalf = [&](size_t i) { return !isNarrow_ && i < widths_.size() && widths_[i] == View::Width::Half; };
    const auto isTable = [&](size_t i) { return std::holds_alternative<DataTable>(cards_[i]->chart().plot); };
    std::vector<bool> placed(cards_.size());
    for (size_t i = 0; i < cards_.size(); ++i) {
        if (placed[i]) {
            continue;
        }
        const int row = i == 0 ? 0 : grid->rowCount();
        const bool hasPartner = isHalf(i) && isHalf(i + 1);
        grid->addWidget(cards_[i], row, 0, 1, hasPartner ? 1 : 2);
        grid->setRowStretch(row, leastHeight(cards_[i]->chart().plot));
        if (!hasPartner) {
            continue;
        }
        // A table is tall, so the next charts go beside it too: one for every nine rows.
        const auto* table = std::get_if<DataTable>(&cards_[i + 1]->chart().plot);
        const size_t end = table != nullptr && !isTable(i) ? i + 1 + (table->rows.size() + 4) / 9 : 0;
        int rows = 1;
        for (size_t next = i + 2; next < end && isHalf(next) && !isTable(next); ++next) {
            grid->addWidget(cards_[next], row + rows, 0);
            grid->setRowStretch(row + rows++, leastHeight(cards_[next]->chart().plot));
            placed[next] = true;
        }
        grid->addWidget(cards_[i + 1], row, 1, rows, 1);
        placed[i + 1] = true;
    }
    std::ranges::for_each(cards_, &QWidget::show);
}

void ChartBoard::setContent(QWidget* content) {
    delete std::exchange(content_, content);
    column_->addWidget(content, 1);
}

void ChartBoard::resizeEvent(QResizeEvent* event) {
    constexpr int leastWidthForTwo = 700;
    QScrollArea::resizeEvent(event);
    if (std::exchange(isNarrow_, width() < leastWidthForTwo) != (width() < leastWidthForTwo) && !cards_.empty()) {
        arrange();
    }
}

void ChartBoard::setMessage(const QString& text) {
    cards_.clear();
    QLabel* label = makeParagraph(text, "quiet");
    label->setObjectName("message");
    label->setAlignment(Qt::AlignCenter);
    setContent(label);
}

std::vector<Chart> ChartBoard::charts() const {
    std::vector<Chart> all;
    std::ranges::transform(cards_, std::back_inserter(all), &ChartCard::chart);
    return all;
}

}  // namespace capp
