#include "ui/editors/form.h"

#include <QTimer>
#include <algorithm>

#include "core/scenario/validation.h"
#include "core/scenario/value_text.h"
#include "core/systems/make_up.h"
#include "ui/boards/chart_view.h"
#include "ui/editors/tariff_page.h"
#include "ui/theme/widgets.h"

namespace capp {

Form::Form(const Page& page, Document& document, const Runner& runner, Worker& previewer, const SeriesChooser& choose)
    : page_(page),
      document_(&document),
      runner_(&runner),
      previewer_(&previewer),
      advanced_(makeLink("▸ Advanced", "advanced")),
      previews_(makeColumn({}, 8)),
      origin_(makeParagraph({}, "quiet")) {
    setObjectName("form " + qs(page.id));
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QVBoxLayout* usual = makeColumn({makeHeading()}, 5);
    if (page.id == "tariff") {
        QToolButton* wide = makeLink("Open at full width, with the bill", "openTariff");
        usual->addWidget(wide, 0, Qt::AlignLeft);
        connect(wide, &QToolButton::clicked, this, [this, choose] {
            (new internal::TariffPage(*document_, *runner_, *previewer_, choose, this))->open();
        });
    }
    QWidget* rare = holding(makeColumn({}, 5));
    std::vector<const Parameter*> specs = parametersOn(document.scenario(), page.id);
    std::stable_partition(specs.begin(), specs.end(), [](const Parameter* spec) { return !spec->advanced; });
    for (const Parameter* spec : specs) {
        (spec->advanced ? rare->layout() : usual)->addWidget(fields_.emplace_back(makeField(*spec, document, choose)));
    }
    usual->addWidget(advanced_, 0, Qt::AlignLeft);
    usual->addWidget(rare);
    usual->addLayout(previews_);
    usual->addWidget(origin_);
    usual->addStretch();
    usual->setContentsMargins(10, 8, 8, 8);
    setWidget(holding(usual));
    rare->hide();
    advanced_->setCheckable(true);
    advanced_->setVisible(rare->layout()->count() > 0);
    connect(advanced_, &QToolButton::toggled, this, [this, rare](bool open) {
        rare->setVisible(open);
        advanced_->setText(open ? "▾ Advanced" : "▸ Advanced");
    });
}

QWidget* Form::makeHeading() {
    QLabel* title = makeParagraph(qs(page_.title), "title");
    remove_ = makeLink("Remove", "removeDevice", "Take it out of the system");
    connect(remove_, &QToolButton::clicked, this, [this] {
        document_->replace(withoutDevice(document_->scenario(), page_.id), "Remove " + qs(page_.title));
        emit movedTo("households");
    });
    QHBoxLayout* top = makeRow({title, remove_});
    top->setStretch(0, 1);
    QVBoxLayout* column = makeColumn({holding(top)}, 4);
    if (isNamedTable(page_.id)) {
        name_ = new QLineEdit(qs(page_.id.substr(page_.id.find('.') + 1)));
        name_->setObjectName("deviceName");
        name_->setAccessibleName("Name");
        name_->setFixedWidth(168);
        nameFault_ = makeParagraph({}, "error");
        nameFault_->setObjectName("nameFault");
        column->addLayout(makeRow({makeLabel("Name"), nullptr, name_}));
        column->addWidget(nameFault_);
        nameFault_->hide();
        connect(name_, &QLineEdit::editingFinished, this, &Form::rename);
    }
    return holding(column);
}

void Form::rename() {
    const std::string table(page_.id);
    const std::string wanted = table.substr(0, table.find('.') + 1) + name_->text().trimmed().toStdString();
    nameFault_->hide();
    if (wanted == table || !isRemovable(document_->scenario(), table)) {
        return;
    }
    try {
        const Scenario next = withDeviceRenamed(document_->scenario(), table, wanted);
        name_->setText(qs(table.substr(table.find('.') + 1)));  // for when undo brings this page back
        document_->replace(next, "Rename " + qs(page_.title));
        emit movedTo(wanted);
    } catch (const InputError& error) {
        nameFault_->setText(error.what());
        nameFault_->show();
    }
}

void Form::focusOnName() {
    if (name_ != nullptr) {
        name_->setFocus();
        name_->selectAll();
    }
}

void Form::focusOn(std::string_view key) {
    for (Field* field : fields_) {
        if (field->spec().key == key) {
            advanced_->setChecked(advanced_->isChecked() || field->spec().advanced);
            field->focusEditor();
            // Once the fields have their places.
            QTimer::singleShot(0, field, [this, field] { ensureWidgetVisible(field); });
        }
    }
}

void Form::refresh() {
    remove_->setVisible(isRemovable(document_->scenario(), page_.id));
    std::vector<InputError> faults = conflictsIn(document_->scenario());
    if (faults.empty()) {
        refreshPreviews();
    }
    if (runner_->fault()) {
        faults.push_back(*runner_->fault());
    }
    for (Field* field : fields_) {
        const auto fault = std::ranges::find(faults, field->spec().key, &InputError::key);
        field->setVisible(isOffered(field->spec(), document_->scenario()));
        field->refresh(fault == faults.end() ? "" : fault->what());
        if (fault != faults.end() && field->spec().advanced) {
            advanced_->setChecked(true);
        }
    }
}

void Form::refreshPreviews() {
    if (page_.preview == nullptr || std::exchange(previewed_, document_->scenario()) == document_->scenario()) {
        return;
    }
    const auto job = [this, preview = page_.preview,
                      scenario = isNamedTable(page_.id) ? internal::asMain(document_->scenario(), page_.id)
                                                        : document_->scenario()](const Task& task) {
        task.post([this, charts = preview(scenario)] { showPreviews(charts); });
    };
    // The run meets the same fault, and reports it.
    ticket_ = previewer_->submit(
        job, [this](const std::string& /*message*/, const std::string& /*key*/) { showPreviews({}); });
}

void Form::showPreviews(const std::vector<Chart>& charts) {
    while (std::cmp_greater(previews_->count(), charts.size())) {
        delete previews_->itemAt(0)->widget();
    }
    for (int i = 0; std::cmp_less(i, charts.size()); ++i) {
        if (i == previews_->count()) {
            previews_->addWidget(new ChartView);
        }
        auto* view = qobject_cast<ChartView*>(previews_->itemAt(i)->widget());
        const Chart& chart = charts[static_cast<size_t>(i)];
        const auto* bars = std::get_if<BarPlot>(&chart.plot);
        view->setObjectName("preview " + qs(chart.id));
        view->setFixedHeight(bars != nullptr && bars->horizontal ? 52 + 20 * static_cast<int>(bars->categories.size())
                                                                 : 128);
        view->setChart(chart);
    }
    origin_->setText(charts.empty() ? "" : breakable(qs(charts.front().subtitle)));
}

}  // namespace capp
