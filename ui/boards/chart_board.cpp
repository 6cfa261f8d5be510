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
    if (const auto* table = std::get_if<DataTable>(&plot)) {
        return (table->headings.size() > 4 ? 100 : 74) +
               22 * static_cast<int>(std::clamp<size_t>(table->rows.size(), 1, 9));
    }
    if (const auto* bars = std::get_if<BarPlot>(&plot); bars != nullptr && bars->horizontal) {
        return std::max(200, 84 + 16 * static_cast<int>(bars->categories.size()));
    }
    return isTimePlot(plot) ? 104 : std::holds_alternative<Sankey>(plot) ? 270 : 215;
}

}  // namespace

ChartCard::ChartCard(TimeFocus* focus, Exporter& exporter)
    : view_(new ChartView(focus)),
      tableTitle_(makeLabel()),
      table_(new TableView),
      menuButton_(makeLink("···", "chartMenu", "Copy or export")) {
    setProperty("role", "card");
    setLayout(makeColumn({view_, tableTitle_, table_}, 2));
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
    setMinimumHeight(leastHeight(chart.plot));
    view_->setVisible(table == nullptr);
    table_->setVisible(table != nullptr);
    tableTitle_->setVisible(table != nullptr);
    if (table != nullptr) {
        tableTitle_->setText(qs(chart.title));
        table_->setTable(*table);
    }
    view_->setChart(std::move(chart));
}

void ChartCard::resizeEvent(QResizeEvent* /*event*/) {
    menuButton_->setGeometry(width() - 33, 4, 28, 21);
}

ChartBoard::ChartBoard(TimeFocus* focus, Exporter& exporter) : focus_(focus), exporter_(&exporter) {
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void ChartBoard::setItems(std::vector<Item> items) {
    const auto idOfCard = [](const ChartCard* card) { return card->chart().id; };
    if (cards_.empty() ||
        !std::ranges::equal(cards_, items, {}, idOfCard, [](const Item& item) { return item.chart.id; })) {
        arrange(items);
    }
    for (size_t i = 0; i < items.size(); ++i) {
        cards_[i]->setChart(std::move(items[i].chart));
    }
}

void ChartBoard::setCharts(std::vector<Chart> charts) {
    std::vector<Item> items;
    for (Chart& chart : charts) {
        const auto* table = std::get_if<DataTable>(&chart.plot);
        const bool isWide = isTimePlot(chart.plot) || (table != nullptr && table->headings.size() > 3);
        items.push_back({std::move(chart), isWide ? View::Width::Full : View::Width::Half});
    }
    setItems(std::move(items));
}

void ChartBoard::arrange(const std::vector<Item>& items) {
    cards_.clear();
    auto* grid = new QGridLayout;
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(6);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    const auto isHalf = [&](size_t i) { return i < items.size() && items[i].width == View::Width::Half; };
    for (int cell = 0; cards_.size() < items.size();) {
        const size_t i = cards_.size();
        const int columns = isHalf(i) && (cell % 2 == 1 || isHalf(i + 1)) ? 1 : 2;
        ChartCard* card = cards_.emplace_back(new ChartCard(focus_, *exporter_));
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        grid->addWidget(card, cell / 2, cell % 2, 1, columns);
        grid->setRowStretch(cell / 2, std::max(grid->rowStretch(cell / 2), leastHeight(items[i].chart.plot)));
        cell += columns;
        // Queued, since what follows a pick may replace the card that it came from.
        connect(&card->view(), &ChartView::timePicked, this, &ChartBoard::timePicked, Qt::QueuedConnection);
        connect(&card->view(), &ChartView::pointPicked, this, &ChartBoard::pointPicked, Qt::QueuedConnection);
        connect(&card->table(), &TableView::rowPicked, this, &ChartBoard::pointPicked, Qt::QueuedConnection);
    }
    setWidget(holding(grid));
}

void ChartBoard::setMessage(const QString& text) {
    cards_.clear();
    QLabel* label = makeParagraph(text, "quiet");
    label->setObjectName("message");
    label->setAlignment(Qt::AlignCenter);
    setWidget(label);
}

std::vector<Chart> ChartBoard::charts() const {
    std::vector<Chart> all;
    std::ranges::transform(cards_, std::back_inserter(all), &ChartCard::chart);
    return all;
}

}  // namespace capp
