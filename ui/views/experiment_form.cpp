#include "ui/views/experiment_form.h"

#include <QLineEdit>
#include <algorithm>

#include "core/common/numerics.h"
#include "core/common/tolerance.h"
#include "core/experiments/tables.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"
#include "ui/editors/number_field.h"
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

std::string wordIn(const QWidget& row, const char* name) {
    const QString text = row.findChild<QLineEdit*>(name)->text();
    return text.trimmed().isEmpty() ? "" : numberWord(typedNumber(text));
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
        const auto& keys = systemOf(*scenario_).sizingKeys;
        addInput(keys[static_cast<size_t>(inputs_->count()) % keys.size()]);
    });
    connect(moreLimits, &QToolButton::clicked, this, [this] { addLimit(systemOf(*scenario_).keyFigures[1], 1); });
}

void ExperimentForm::setScenario(const Scenario& scenario) {
    const bool isOtherStudy = !scenario_ || &systemOf(*scenario_) != &systemOf(scenario);
    scenario_ = scenario;
    if (isOtherStudy) {
        startOver();
    }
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
    const bool searches = kind().search != nullptr;
    help_->setText(qs(kind().help) + ".");
    inputBox_->setVisible(!kind().varyForm.empty());
    limitBox_->setVisible(searches);
    runsBox_->setVisible(!kind().runsHelp.empty());
    runsLabel_->setText(qs(kind().runsHelp).section(';', 0, 0));
    runs_->setValue(0);
    for (size_t i = 0; i < std::min<size_t>(searches               ? 5
                                            : kind().id == "sweep" ? 1
                                                                   : 0,
                                            study.sizingKeys.size());
         ++i) {
        addInput(study.sizingKeys[i]);
    }
    if (searches) {
        addLimit(study.keyFigures[1], 1);
    }
}

void ExperimentForm::addInput(std::string_view key) {
    QComboBox* choice = makeChoice("input");
    for (const Parameter* each : parametersOf(*scenario_)) {
        const Parameter& spec = *each;
        if (spec.isNumeric() && spec.isUsedBy(scenario_->text("study"))) {
            choice->addItem(qs(Variation{&spec}.heading()), qs(spec.key));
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
        setPlainToolTip(choice, choice->currentText());
        const double now = scenario_->optionalNumber(spec.key).value_or(0);
        const double grain = std::max(roundStep(std::max({std::abs(now) / 4, spec.sliderMax / 10, tolerance::slight})),
                                      spec.kind == Kind::Integer ? 1.0 : 0.0);
        const bool isSwing = kind().id == "sensitivity";
        const double low =
            std::max(isSwing ? now - grain : grain * std::max(std::floor(now / grain) - 3, 0.0), spec.range.low);
        from->setText(textOfNumbers(low));
        to->setText(textOfNumbers(std::min(isSwing ? now + grain : low + 7 * grain, spec.range.high)));
        step->setText(kind().id == "sweep" ? textOfNumbers(grain) : "");
    };
    choice->setCurrentIndex(choice->findData(qs(key)));
    suggest();
    connect(choice, &QComboBox::currentIndexChanged, choice, suggest);
}

void ExperimentForm::addLimit(std::string_view figure, double limit) {
    QComboBox* choice = makeChoice("limited");
    for (const Figure& each : figureCatalogue(*scenario_)) {
        choice->addItem(qs(headingOf(each)), qs(each.key));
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
                     .front = kind().search != nullptr ? designsAlongFront : 0};
    for (int i = 0; i < inputs_->count(); ++i) {
        const QWidget& row = *inputs_->itemAt(i)->widget();
        const std::string step = wordIn(row, "step");
        asked.vary.push_back(choiceIn(row, "input") + "=" + wordIn(row, "from") + ":" + wordIn(row, "to") +
                             (step.empty() ? "" : ":" + step));
    }
    for (int i = 0; i < limits_->count(); ++i) {
        const QWidget& row = *limits_->itemAt(i)->widget();
        asked.require.push_back(choiceIn(row, "limited") + choiceIn(row, "sign") + wordIn(row, "limit"));
    }
    return asked;
}

}  // namespace capp
