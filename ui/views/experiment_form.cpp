#include "ui/views/experiment_form.h"

#include <QLineEdit>
#include <algorithm>

#include "core/common/numerics.h"
#include "core/common/tolerance.h"
#include "core/experiments/tables.h"
#include "core/scenario/shares.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"
#include "ui/editors/number_field.h"
#include "ui/theme/finder.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

constexpr int designsAlongFront = 6;

QLineEdit* makeEdit(const char* name, const QString& text = {}) {
    auto* edit = new QLineEdit(text);
    edit->setObjectName(name);
    edit->setAccessibleName(name);
    edit->setPlaceholderText(name);
    edit->setAlignment(Qt::AlignRight);
    return edit;
}

QComboBox* makeChoice(const char* name) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(name);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    box->setMaxVisibleItems(24);
    ignoreWheelUnlessFocused(box);
    return box;
}

/// A choice with a button that removes the row, and its values below.
void addRow(QVBoxLayout& rows, QComboBox* choice, QHBoxLayout* values) {
    QToolButton* remove = makeLink("×", "removeRow", "Remove");
    QHBoxLayout* top = makeRow({choice, remove}, 2);
    top->setStretch(0, 1);
    QWidget* row = holding(makeColumn({holding(top), holding(values)}, 3));
    QObject::connect(remove, &QToolButton::clicked, row, &QObject::deleteLater);
    rows.addWidget(row);
}

std::string wordIn(const QWidget& row, const char* name, double scale = 1) {
    const QString text = row.findChild<QLineEdit*>(name)->text();
    return text.trimmed().isEmpty() ? "" : numberWord(typedNumber(text) / scale);
}

std::string choiceIn(const QWidget& row, const char* name) {
    return row.findChild<QComboBox*>(name)->currentData().toString().toStdString();
}

}  // namespace

ExperimentForm::ExperimentForm()
    : kind_(makeChoice("kind")),
      help_(makeParagraph({}, "quiet")),
      inputs_(makeColumn({}, 8)),
      limits_(makeColumn({}, 8)),
      runsLabel_(makeParagraph()),
      runs_(new QSpinBox) {
    for (const ExperimentKind& each : experimentKinds()) {
        kind_->addItem(qs(each.title), qs(each.id));
    }
    QToolButton* moreInputs = makeLink("+ Input", "addInput");
    QToolButton* moreLimits = makeLink("+ Limit", "addLimit");
    runs_->setObjectName("runs");
    runs_->setRange(0, 100'000);
    runs_->setSpecialValueText("automatic");
    inputBox_ =
        holding(makeColumn({holding(makeRow({makeLabel("Vary", "quiet"), nullptr, moreInputs})), holding(inputs_)}, 2));
    limitBox_ = holding(
        makeColumn({holding(makeRow({makeLabel("Require", "quiet"), nullptr, moreLimits})), holding(limits_)}, 2));
    runsBox_ = holding(makeRow({runsLabel_, runs_}));
    setLayout(makeColumn({kind_, help_, inputBox_, limitBox_, runsBox_, nullptr}));
    connect(kind_, &QComboBox::currentIndexChanged, this, &ExperimentForm::startOver);
    connect(moreInputs, &QToolButton::clicked, this, [this] {
        const std::vector<std::string> keys =
            kind().id == "sensitivity" ? sensitiveKeysOf(*scenario_) : sizingKeysOf(*scenario_);
        addInput(keys[static_cast<size_t>(inputs_->count()) % keys.size()]);
    });
    connect(moreLimits, &QToolButton::clicked, this, [this] { addLimit(systemOf(*scenario_).keyFigures[1], 1); });
}

void ExperimentForm::setScenario(const Scenario& scenario) {
    scenario_ = scenario;
    if (!suggestedFor_ || &systemOf(*suggestedFor_) != &systemOf(scenario) ||
        (isVisible() && !suggestedFor_->sameInputs(scenario) &&
         (entries() == suggested_ || sizingKeysOf(*suggestedFor_) != sizingKeysOf(scenario)))) {
        startOver();
    }
}

void ExperimentForm::showEvent(QShowEvent* /*event*/) {
    if (scenario_) {
        setScenario(Scenario(*scenario_));
    }
}

QStringList ExperimentForm::entries() const {
    QStringList texts{runs_->text()};
    std::ranges::transform(findChildren<QLineEdit*>(), std::back_inserter(texts), &QLineEdit::text);
    std::ranges::transform(findChildren<QComboBox*>(), std::back_inserter(texts), &QComboBox::currentText);
    return texts;
}

void ExperimentForm::setKind(std::string_view id) {
    kind_->setCurrentIndex(kind_->findData(qs(id)));
    startOver();
}

void ExperimentForm::startOver() {
    for (QVBoxLayout* rows : {inputs_, limits_}) {
        while (rows->count() > 0) {
            delete rows->itemAt(0)->widget();
        }
    }
    const SystemKind& study = systemOf(*scenario_);
    const bool searches = kind().id == "size";
    help_->setText(qs(kind().help) + ".");
    inputBox_->setVisible(!kind().varyForm.empty());
    limitBox_->setVisible(searches);
    runsBox_->setVisible(!kind().runsHelp.empty());
    runsLabel_->setText(qs(kind().runsHelp).section(';', 0, 0));
    runs_->setValue(0);
    const std::vector<std::string> sizes = sizingKeysOf(*scenario_);
    for (size_t i = 0; i < (searches ? sizes.size() : kind().id == "sweep" ? 1 : 0); ++i) {
        addInput(sizes[i]);
    }
    if (searches && !scenario_->isSet("limits.unserved_kwh")) {
        addLimit(study.keyFigures[1], 1);
    }
    suggestedFor_ = scenario_;
    suggested_ = entries();
    followInTabOrder(kind_, this);
}

void ExperimentForm::addInput(std::string_view key) {
    auto* choice = new Picker("input");
    for (const Page& page : pagesOf(*scenario_)) {
        for (const Parameter* spec : parametersOn(*scenario_, page.id)) {
            if (spec->isNumeric() && (spec->key == key || whyNoEffect(*scenario_, *spec).empty())) {
                const std::string unit = inCurrency(shownUnit(*spec), *scenario_);
                choice->add(qs(page.title), qs(fullLabel(*spec) + (unit.empty() ? "" : " (" + unit + ")")),
                            qs(spec->key));
            }
        }
    }
    QLineEdit* from = makeEdit("from");
    QLineEdit* to = makeEdit("to");
    QLineEdit* step = makeEdit("step");
    QLabel* by = makeLabel("by", "quiet");
    step->setPlaceholderText(kind().search != nullptr ? "any" : "step");
    addRow(*inputs_, choice, makeRow({from, makeLabel("to", "quiet"), to, by, step}, 3));
    by->setVisible(kind().id != "sensitivity");
    step->setVisible(kind().id != "sensitivity");
    const auto suggest = [=, this] {
        const Parameter& spec = parameter(choice->currentData().toString().toStdString());
        const double now = scenario_->optionalNumber(spec.key).value_or(0);
        const double grain =
            std::max(roundStep(now != 0 ? std::abs(now) / 4 : std::max(spec.sliderMax / 10, tolerance::slight)),
                     spec.kind == Kind::Integer ? 1.0 : 0.0);
        const bool isSwing = kind().id == "sensitivity";
        const bool searches = kind().id == "size";
        const double low = std::max(isSwing    ? now - grain
                                    : searches ? 0
                                               : grain * std::max(std::floor(now / grain) - 3, 0.0),
                                    spec.range.low);
        const double high = isSwing    ? now + grain
                            : searches ? grain * std::max(std::ceil(3 * now / grain), 7.0)
                                       : low + 7 * grain;
        from->setText(textOfNumbers(shownScale(spec) * low));
        to->setText(textOfNumbers(shownScale(spec) * std::min(high, spec.range.high)));
        step->setText(kind().id == "sweep" ? textOfNumbers(shownScale(spec) * grain) : "");
    };
    choice->setCurrentIndex(choice->findData(qs(key)));
    suggest();
    connect(choice, &QComboBox::currentIndexChanged, choice, suggest);
}

void ExperimentForm::addLimit(std::string_view figure, double limit) {
    auto* choice = new Picker("limited");
    for (const Figure& each : figureCatalogue(*scenario_)) {
        choice->add(qs(each.group), qs(inCurrency(headingOf(each), *scenario_)), qs(each.key));
    }
    choice->setCurrentIndex(choice->findData(qs(figure)));
    QComboBox* sign = makeChoice("sign");
    sign->addItem("at most", "<=");
    sign->addItem("at least", ">=");
    QHBoxLayout* values = makeRow({sign, makeEdit("limit", textOfNumbers(limit))}, 3);
    values->setStretch(0, 1);
    values->setStretch(1, 1);
    addRow(*limits_, choice, values);
}

Experiment ExperimentForm::experiment() const {
    Experiment asked{.kind = std::string(kind().id),
                     .base = *scenario_,
                     .runs = runs_->value(),
                     .front = kind().id == "size" ? designsAlongFront : 0};
    for (int i = 0; i < inputs_->count(); ++i) {
        const QWidget& row = *inputs_->itemAt(i)->widget();
        const double scale = shownScale(parameter(choiceIn(row, "input")));
        const std::string step = wordIn(row, "step", scale);
        asked.vary.push_back(choiceIn(row, "input") + "=" + wordIn(row, "from", scale) + ":" +
                             wordIn(row, "to", scale) + (step.empty() ? "" : ":" + step));
    }
    for (int i = 0; i < limits_->count(); ++i) {
        const QWidget& row = *limits_->itemAt(i)->widget();
        asked.require.push_back(choiceIn(row, "limited") + choiceIn(row, "sign") + wordIn(row, "limit"));
    }
    return asked;
}

}  // namespace capp
