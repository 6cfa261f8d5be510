#include "ui/editors/tariff_page.h"

#include <QMenu>
#include <algorithm>

#include "core/devices/grid/grid.h"
#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"
#include "core/systems/tariff_starts.h"
#include "ui/boards/chart_view.h"
#include "ui/boards/table_view.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp::internal {

TariffPage::TariffPage(Document& document, const Runner& runner, Worker& previewer, const SeriesChooser& choose,
                       QWidget* parent)
    : QDialog(parent),
      document_(&document),
      runner_(&runner),
      previewer_(&previewer),
      advanced_(makeLink("Show tiers, ratchets and minimums", "allTerms")),
      allIn_(makeParagraph({}, "title")),
      prices_(new ChartView),
      bars_(new ChartView),
      bill_(new TableView) {
    setWindowTitle("Tariff");
    setAttribute(Qt::WA_DeleteOnClose);
    allIn_->setObjectName("allInPrices");
    prices_->setObjectName("priceMap");
    bars_->setObjectName("billBars");
    bill_->setObjectName("billTable");
    bill_->setUnfolded(true);
    advanced_->setCheckable(true);
    std::vector<std::string_view> plantKeys;
    for (const Parameter& spec : parameters()) {
        if (spec.table() == plantTariff) {
            plantKeys.push_back(spec.key);
        }
    }
    QWidget* buying = makeSection(
        "Buying",
        {"series.tariff", "series.import_price", "grid.import_price", "grid.import_price_by_time", "grid.price_factor",
         "tariff.charges_eur_per_kwh", "tariff.charges_by_time", "economics.network_eur_per_kwh", "tariff.vat_percent",
         "tariff.tier_kwh", "tariff.tier_eur_per_kwh", "tariff.tier_period", "tariff.holidays"},
        choose);
    QWidget* selling = makeSection(
        "Selling",
        {"series.export_price", "grid.export_price", "grid.export_price_by_time", "tariff.export_fee_eur_per_kwh",
         "tariff.net_metering", "tariff.surplus_eur_per_kwh", "tariff.settle_month"},
        choose);
    QWidget* meters = makeSection("Meters", {"tariff.metering", "tariff.sharing_relief_eur_per_kwh"}, choose);
    QWidget* fixed = makeSection(
        "Demand and fixed charges",
        {"tariff.peak_eur_per_kw_month", "tariff.peak_by_time", "tariff.peak_tier_kw", "tariff.peak_tier_eur_per_kw",
         "tariff.ratchet_percent", "tariff.ratchet_months_back", "tariff.ratchet_months", "tariff.fixed_eur_per_year",
         "tariff.home_fixed_eur_per_year", "economics.connection_eur_per_kw", "economics.export_connection_eur_per_kw",
         "tariff.minimum_eur_per_month", "tariff.minimum_eur_per_year"},
        choose);
    plant_ = makeSection("The plant's meter, where it differs", plantKeys, choose);
    QHBoxLayout* columns =
        makeRow({holding(makeColumn({buying, nullptr})), holding(makeColumn({selling, meters, nullptr})),
                 holding(makeColumn({fixed, plant_, nullptr}))});
    QHBoxLayout* charts = makeRow({prices_, bars_});
    for (QHBoxLayout* row : {columns, charts}) {
        for (int column = 0; column < row->count(); ++column) {
            row->setStretch(column, 1);
        }
    }
    prices_->setFixedHeight(230);
    bars_->setFixedHeight(230);
    QFrame* outcome = makeCard();
    outcome->setLayout(makeColumn({holding(charts), bill_}));
    outcome->layout()->setContentsMargins(6, 6, 6, 6);
    QPushButton* done = makeButton("Close", "close");
    QHBoxLayout* bottom = makeRow({allIn_, done});
    bottom->setStretch(0, 1);
    setLayout(makeColumn(
        {makeStarts(), scrolling(holding(makeColumn({holding(columns), outcome, nullptr}))), holding(bottom)}, 8));
    layout()->setContentsMargins(12, 10, 12, 10);
    fitToScreen(this, {1320, 820});
    connect(done, &QPushButton::clicked, this, &QDialog::reject);
    connect(advanced_, &QToolButton::toggled, this, &TariffPage::refresh);
    connect(&runner, &Runner::stateChanged, this, &TariffPage::refresh);
    refresh();
}

QWidget* TariffPage::makeSection(const QString& title, const std::vector<std::string_view>& keys,
                                 const SeriesChooser& choose) {
    QFrame* card = makeTitledCard(title);
    for (const std::string_view key : keys) {
        card->layout()->addWidget(fields_.emplace_back(makeField(parameter(key), *document_, choose)));
    }
    return card;
}

QWidget* TariffPage::makeStarts() {
    QLabel* source = makeParagraph({}, "quiet");
    source->setObjectName("tariffSource");
    QToolButton* button =
        makeLink("Start from a published tariff", "tariffStarts", "It takes the place of all prices and charges here");
    auto* menu = new QMenu(button);
    for (const TariffStart& start : tariffStarts()) {
        menu->addAction(qs(start.title), this, [this, source, &start] {
            const std::string currency = document_->scenario().text("economics.currency");
            document_->replace(withTariff(document_->scenario(), start), "Take a published tariff");
            const bool isOther = currency != document_->scenario().text("economics.currency");
            source->setText(
                qs(start.source +
                   (isOther ? " The currency has changed: amounts that you typed elsewhere keep their numbers." : "")));
        });
    }
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    QHBoxLayout* row = makeRow({button, source, advanced_});
    row->setStretch(1, 1);
    return holding(row);
}

void TariffPage::refresh() {
    const Scenario& scenario = document_->scenario();
    std::vector<InputError> faults = conflictsIn(scenario);
    if (faults.empty()) {
        refreshPrices();
    }
    if (runner_->fault()) {
        faults.push_back(*runner_->fault());
    }
    plant_->setVisible(hasTwoMeters(scenario));
    for (Field* field : fields_) {
        const Parameter& spec = field->spec();
        const auto fault = std::ranges::find(faults, spec.key, &InputError::key);
        // No charge that is paid is out of sight.
        const bool isPaid = spec.isNumeric() && spec.unit.starts_with("€") && spec.follows.empty() &&
                            scenario.value(spec.key) != Value(0.0);
        const bool isWanted =
            !spec.advanced || advanced_->isChecked() || scenario.isSet(spec.key) || isPaid || fault != faults.end();
        field->setVisible(isOffered(spec, scenario) && (isWanted || field->isAncestorOf(focusWidget())));
        field->refresh(fault == faults.end() ? "" : fault->what());
    }
    const ResultPtr result = document_->result(document_->current().id);
    for (const View& view : result ? viewsOf(result->scenario) : std::vector<View>()) {
        if (view.id == "monthly-bill") {
            bars_->setChart(chartOf(view, *result));
        } else if (view.id == "bill-table") {
            bill_->setTable(std::get<DataTable>(chartOf(view, *result).plot));
        }
    }
}

void TariffPage::refreshPrices() {
    if (std::exchange(previewed_, document_->scenario()) == document_->scenario()) {
        return;
    }
    const auto job = [this, scenario = document_->scenario()](const Task& task) {
        task.post([this, chart = allInPriceMap(scenario), words = allInPriceWords(scenario)] {
            prices_->setChart(chart);
            allIn_->setText(qs(words));
        });
    };
    ticket_ = previewer_->submit(job, [this](const std::string& message, const std::string& /*key*/) {
        prices_->setChart({});
        allIn_->setText(qs(inFormWords(message)));
    });
}

}  // namespace capp::internal
