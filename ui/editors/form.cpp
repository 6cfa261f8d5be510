#include "ui/editors/form.h"

#include <algorithm>

#include "core/scenario/validation.h"
#include "ui/boards/chart_view.h"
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
    QVBoxLayout* usual = makeColumn({makeLabel(qs(page.title), "title")}, 5);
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

void Form::refresh() {
    std::vector<InputError> faults = conflictsIn(document_->scenario());
    if (faults.empty()) {
        refreshPreviews();
    }
    if (runner_->fault()) {
        faults.push_back(*runner_->fault());
    }
    for (Field* field : fields_) {
        const auto fault = std::ranges::find(faults, field->spec().key, &InputError::key);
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
    const auto job = [this, preview = page_.preview, scenario = document_->scenario()](const Task& task) {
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
    origin_->setText(charts.empty() ? "" : qs(charts.front().subtitle));
}

}  // namespace capp
