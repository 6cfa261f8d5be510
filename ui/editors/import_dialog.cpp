#include "ui/editors/import_dialog.h"

#include <QLineEdit>

#include "core/common/text.h"
#include "core/profiles/input_builder.h"
#include "core/readers/units.h"
#include "core/scenario/value_text.h"
#include "ui/boards/chart_board.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

std::vector<std::string> suggestionsFor(const ReadOption& option, const Scenario& scenario) {
    std::vector<std::string> values = option.choices;
    if (option.name == "unit") {
        for (const Dimension dimension :
             {Dimension::Power, Dimension::Irradiance, Dimension::Temperature, Dimension::Speed, Dimension::Price}) {
            std::ranges::copy(unitNames(dimension), std::back_inserter(values));
        }
    } else if (option.name == "zone") {
        values = {scenario.text("time.zone"), "UTC", "UTC+01:00"};
    }
    return values;
}

/// The first entry is the empty value, which leaves the choice to the reader.
void offer(QComboBox& box, const std::vector<std::string>& values, const std::string& chosen, const char* automatic) {
    box.clear();
    box.addItem(automatic, QString());
    for (const std::string& value : values) {
        box.addItem(qs(value), qs(value));
    }
    if (box.findData(qs(chosen)) < 0 && !chosen.empty()) {
        box.addItem(qs(chosen), qs(chosen));
    }
    box.setCurrentIndex(chosen.empty() ? 0 : box.findData(qs(chosen)));
}

}  // namespace

ImportDialog::ImportDialog(Document& document, SeriesSource source, std::string key, Exporter& exporter,
                           QWidget* parent)
    : QDialog(parent),
      document_(&document),
      source_(std::move(source)),
      key_(std::move(key)),
      use_(new QComboBox),
      bothPrices_(new QCheckBox("For import and export alike")),
      recognised_(makeParagraph("Reading…", "quiet")),
      question_(makeParagraph({}, "notice")),
      answer_(new QComboBox),
      fault_(makeParagraph({}, "error")),
      warnings_(makeParagraph({}, "warning")),
      board_(new ChartBoard(nullptr, exporter)),
      accept_(makeButton("Use it", "accept", "primary")) {
    setWindowTitle("Import");
    setAttribute(Qt::WA_DeleteOnClose);
    recognised_->setObjectName("recognised");
    question_->setObjectName("question");
    answer_->setObjectName("answer");
    answer_->setAccessibleName("Answer");
    answer_->setFixedWidth(300);
    fault_->setObjectName("fault");
    warnings_->setObjectName("warnings");
    QWidget* options = scrolling(holding(makeOptions()));
    options->setFixedWidth(300);
    QHBoxLayout* middle = makeRow({options, board_}, 14);
    QPushButton* cancel = makeButton("Cancel", "cancel");
    QVBoxLayout* column = makeColumn({makeParagraph(breakable(qs(source_.file->name)), "title"), recognised_}, 8);
    column->addLayout(middle, 1);
    QHBoxLayout* asking = makeRow({question_, answer_});
    asking->setStretch(0, 1);
    column->addLayout(asking);
    column->addWidget(fault_);
    column->addWidget(warnings_);
    column->addLayout(makeRow({nullptr, cancel, accept_}));
    column->setContentsMargins(14, 12, 14, 12);
    setLayout(column);
    fitToScreen(this, {1020, 620});
    ask();
    connect(answer_, &QComboBox::activated, this, [this](int index) {
        if (index > 0 && !preview_.whichColumn.empty()) {
            source_.options.column = answer_->itemText(index).toStdString();
            readAgain();
        } else if (index > 0) {
            takeAnswer(answer_->itemText(index).toStdString());
        }
    });
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(accept_, &QPushButton::clicked, this, [this] {
        Scenario scenario = *preview_.scenario;
        if (bothPrices_->isVisible() && bothPrices_->isChecked()) {
            scenario.set("series.import_price", source_);
            scenario.set("series.export_price", source_);
        }
        document_->replace(scenario, "Import " + withoutMnemonic(qs(source_.file->name)));
        accept();
    });
    readAgain();
}

QFormLayout* ImportDialog::makeOptions() {
    form_ = new QFormLayout;
    form_->setContentsMargins(0, 0, 0, 0);
    use_->setObjectName("use");
    for (const Parameter* each : parametersOf(document_->scenario())) {
        const Parameter& spec = *each;
        if (spec.kind == Kind::File && spec.isUsedBy(document_->scenario().text("study"))) {
            use_->addItem(qs(seriesName(spec)), qs(spec.key));
        }
    }
    use_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    form_->addRow("Use as", use_);
    const Scenario& scenario = document_->scenario();
    bothPrices_->setObjectName("bothPrices");
    bothPrices_->setChecked(scenario.value("grid.import_price") == scenario.value("grid.export_price") &&
                            scenario.series("series.import_price") == scenario.series("series.export_price"));
    form_->addRow(bothPrices_);
    form_->setRowVisible(bothPrices_, false);
    connect(use_, &QComboBox::activated, this, [this] {
        key_ = use_->currentData().toString().toStdString();
        readAgain();
    });
    for (const ReadOption& option : readOptions()) {
        auto* box = options_[option.name] = new QComboBox;
        box->setObjectName(qs(option.name));
        box->setEditable(option.name == "zone" || option.name == "sheet" || option.isNumber);
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        setPlainToolTip(box, qs(option.help).remove('`'));
        offer(*box, suggestionsFor(option, document_->scenario()), source_.options.*option.member,
              option.name == "gaps"   ? "refuse long ones"
              : option.name == "size" ? "as it stands"
              : option.isNumber       ? "none"
                                      : "automatic");
        form_->addRow(option.name == "capacity_kw" ? "Made by (kW)" : qs(capitalised(option.name)).replace('_', '-'),
                      box);
        connect(box, &QComboBox::activated, this, [this, box, &option](int index) {
            source_.options.*option.member = index == 0 ? "" : box->itemText(index).toStdString();
            readAgain();
        });
    }
    form_->setRowVisible(options_["sheet"], source_.file->bytes.starts_with("PK"));
    return form_;
}

void ImportDialog::readAgain() {
    accept_->setEnabled(false);
    const auto job = [this, scenario = document_->scenario(), source = source_, asked = key_](const Task& task) {
        const std::string key = asked.empty() ? guessSeriesKey(scenario, *source.file) : asked;
        task.post([this, key, preview = previewSeries(scenario, key, source)] { showPreview(key, preview); });
    };
    ticket_ = reader_.submit(
        job, [this](const std::string& message, const std::string& /*key*/) { showPreview(key_, {.fault = message}); });
}

void ImportDialog::showPreview(const std::string& key, SeriesPreview preview) {
    key_ = key;
    preview_ = std::move(preview);
    use_->setCurrentIndex(use_->findData(qs(key)));
    offer(*options_["column"], preview_.columns, source_.options.column, "automatic");
    const Quantity quantity = quantityOfSeries(key);
    const bool isOutput = quantity == Quantity::PvPower || quantity == Quantity::WindPower;
    form_->setRowVisible(options_["size"], isOutput);
    form_->setRowVisible(options_["capacity_kw"], isOutput);
    form_->setRowVisible(options_["rate"], quantity == Quantity::Price || key == "series.tariff");
    form_->setRowVisible(bothPrices_, quantity == Quantity::Price && document_->scenario().uses("series.export_price"));
    form_->setRowVisible(options_["feed_in"], quantity == Quantity::Load && !key.ends_with("shape"));
    ask();
    recognised_->setText(qs(preview_.recognised));
    fault_->setText(qs(inFormWords(preview_.fault)));
    fault_->setVisible(!preview_.fault.empty() && preview_.whichColumn.empty());
    warnings_->setText(qs(inFormWords(joined(preview_.warnings, "\n"))));
    warnings_->setVisible(!preview_.warnings.empty());
    std::vector<ChartBoard::Item> items;
    for (const Chart& chart : preview_.charts) {
        items.push_back({chart, View::Width::Full});
    }
    items.empty() ? board_->setMessage("Nothing can be shown until the file can be read.")
                  : board_->setItems(std::move(items));
    accept_->setEnabled(preview_.scenario && preview_.questions.empty());
}

void ImportDialog::ask() {
    const bool asks = !preview_.whichColumn.empty() || !preview_.questions.empty();
    question_->setVisible(asks);
    answer_->setVisible(asks);
    if (!preview_.whichColumn.empty()) {
        question_->setText("The file has several columns. Which one is the " +
                           qs(uncapitalised(use_->currentText().toStdString())) + "?");
        offer(*answer_, preview_.whichColumn, "", "choose…");
        answer_->setFocus();
    } else if (asks) {
        question_->setText(
            qs("The file gives no unit for " + cited(preview_.questions.front().column) + ". Which is it?"));
        offer(*answer_, preview_.questions.front().units, "", "choose…");
        answer_->setFocus();
    }
}

void ImportDialog::takeAnswer(const std::string& unit) {
    // Weather has a unit for each kind of column, and other series have just one.
    std::string& given = source_.options.unit;
    given = key_ == "series.weather" && !given.empty() ? given + ", " + unit : unit;
    offer(*options_["unit"],
          suggestionsFor(*std::ranges::find(readOptions(), "unit", &ReadOption::name), document_->scenario()), given,
          "automatic");
    readAgain();
}

}  // namespace capp
