#include "ui/views/result_pane.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/scenario/value_text.h"
#include "core/systems/comparison.h"
#include "core/systems/systems.h"
#include "ui/theme/widgets.h"
#include "ui/views/findings_panel.h"
#include "ui/views/headline_row.h"
#include "ui/views/range_bar.h"

namespace capp {

ResultPane::ResultPane(Document& document, Runner& runner, TimeFocus& focus, Exporter& exporter, QWidget* studies)
    : document_(&document),
      runner_(&runner),
      focus_(&focus),
      headlines_(new HeadlineRow),
      findings_(new FindingsPanel),
      notice_(makeParagraph({}, "notice")),
      tabs_(new QTabBar),
      pages_(new QStackedWidget),
      board_(new ChartBoard(&focus, exporter)),
      range_(new RangeBar(focus)) {
    notice_->setObjectName("notice");
    board_->setObjectName("board");
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    pages_->addWidget(holding(makeColumn({board_, range_})));
    pages_->addWidget(studies);
    QVBoxLayout* column = makeColumn({headlines_, notice_, findings_, tabs_, pages_}, 5);
    column->setStretchFactor(pages_, 1);
    setLayout(column);

    chartTimer_.setSingleShot(true);
    const auto refreshSoon = [this] { chartTimer_.start(0); };
    connect(&chartTimer_, &QTimer::timeout, this, &ResultPane::refreshCharts);
    connect(&focus, &TimeFocus::periodChanged, this, refreshSoon);
    connect(&document, &Document::resultsChanged, this, refreshSoon);
    connect(&document, &Document::resultsChanged, this, &ResultPane::refreshState);
    connect(&runner, &Runner::stateChanged, this, &ResultPane::refreshState);
    connect(&document, &Document::scenariosChanged, this, [this, refreshSoon] {
        refreshTabs();
        if (tab() == "Compare" || !document_->shown()) {
            refreshSoon();
        }
    });
    connect(tabs_, &QTabBar::currentChanged, this, [this] {
        if (tab() == "Compare") {
            runner_->runAll();
        }
        refreshCharts();
    });
    connect(findings_, &FindingsPanel::stepsPicked, this, [this](StepRange steps) {
        showTab("Operation");
        const Period period = judged_->periodOf(steps);
        focus_->show(focus_->axis().position(period.from),
                     focus_->axis().position(period.to) - focus_->axis().position(period.from));
    });
    connect(board_, &ChartBoard::timePicked, this, [this](Instant instant) {
        if (const ResultPtr result = document_->shown(); result && tab() != "Compare") {
            emit stepPicked(result->stepsIn({instant}).first);
        }
    });
}

void ResultPane::showTab(const QString& name) {
    for (int i = 0; i < tabs_->count(); ++i) {
        if (tabs_->tabText(i) == name) {
            tabs_->setCurrentIndex(i);
        }
    }
}

void ResultPane::refreshTabs() {
    QStringList names;
    for (const View& view : systemOf(document_->scenario()).views) {
        names << qs(view.tab);
    }
    names << "Compare"
          << "Studies";
    names.removeDuplicates();
    if (tabs_->property("names") == names) {
        return;
    }
    const QSignalBlocker quiet(tabs_);
    const QString was = tab();
    tabs_->setProperty("names", names);
    while (tabs_->count() > 0) {
        tabs_->removeTab(0);
    }
    std::ranges::for_each(names, [&](const QString& name) { tabs_->addTab(name); });
    showTab(was);
}

QString ResultPane::notice() const {
    const ResultPtr result = document_->result(document_->current().id);
    if (const auto& fault = runner_->fault()) {
        return "Cannot run. " + qs(inFormWords(fault->what()));
    }
    if (!result || runner_->isRunning() || document_->isUpToDate(document_->current())) {
        return {};
    }
    if (!result->scenario.sameInputs(document_->scenario())) {
        return "The inputs have changed since this result was made. Press Run to bring it up to date.";
    }
    return qs("The run was stopped after " + counted(result->years() * 365, "day") +
              ", so the figures cover only those.");
}

void ResultPane::refreshState() {
    const ResultPtr result = document_->result(document_->current().id);
    const QString text = notice();
    notice_->setText(text);
    notice_->setVisible(!text.isEmpty());
    const bool isCurrent = result && result->scenario.sameInputs(document_->scenario());
    const bool isNew = std::exchange(judged_, result) != result;
    if (isNew) {
        findings_->setFindings(result ? findingsOf(*result) : std::vector<Finding>());
    }
    if (isNew || !result || findings_->isEnabled() != isCurrent) {
        headlines_->showResult((result ? result : document_->shown()).get(), document_->before().get(), isCurrent);
    }
    findings_->setEnabled(isCurrent);
}

std::vector<Chart> ResultPane::comparison(Period period) const {
    std::vector<ResultPtr> results;
    for (const Document::Entry& entry : document_->entries()) {
        if (document_->isUpToDate(entry) && &systemOf(entry.scenario) == &systemOf(document_->scenario())) {
            results.push_back(document_->result(entry.id));
        }
    }
    return results.size() < 2 ? std::vector<Chart>() : compare(results, period);
}

void ResultPane::refreshCharts() {
    pages_->setCurrentIndex(tab() == "Studies" ? 1 : 0);
    const ResultPtr result = document_->shown();
    range_->setVisible(result != nullptr);
    if (!result) {
        board_->setMessage(runner_->isRunning() ? "Simulating…" : "Press Run to simulate this scenario.");
        return;
    }
    focus_->setAxis(result->axis);
    chartTimer_.stop();
    range_->refresh();
    const std::vector<View> views = viewsOf(result->scenario);
    range_->strip().setTrace(std::get<LinePlot>(views.front().plot(Excerpt(*result, {}))).traces.front());
    if (tab() == "Compare") {
        std::vector<Chart> charts = comparison(focus_->period());
        charts.empty() ? board_->setMessage(
                             "Compare shows scenarios side by side once they have run.\nDuplicate this one with + "
                             "above the list, and change something.")
                       : board_->setCharts(std::move(charts));
        return;
    }
    const ResultPtr earlier = document_->earlier();
    const bool showsEarlier = earlier && &systemOf(earlier->scenario) == &systemOf(result->scenario) &&
                              !earlier->scenario.sameInputs(result->scenario);
    std::vector<ChartBoard::Item> items;
    for (const View& view : views) {
        if (qs(view.tab) == tab()) {
            Plot& plot =
                items.emplace_back(ChartBoard::Item{chartOf(view, *result, focus_->period()), view.width}).chart.plot;
            if (showsEarlier && isTimePlot(plot)) {
                addEarlier(plot, view.plot(Excerpt(*earlier, focus_->period())));
            }
        }
    }
    items.empty() ? board_->setMessage("This scenario has nothing to show here.") : board_->setItems(std::move(items));
}

}  // namespace capp
