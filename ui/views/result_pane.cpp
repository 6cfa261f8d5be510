#include "ui/views/result_pane.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/results/blank_plot.h"
#include "core/results/plots.h"
#include "core/scenario/value_text.h"
#include "core/systems/comparison.h"
#include "core/systems/systems.h"
#include "ui/theme/widgets.h"
#include "ui/views/compare_bar.h"
#include "ui/views/findings_panel.h"
#include "ui/views/headline_row.h"
#include "ui/views/notice_bar.h"
#include "ui/views/overview.h"
#include "ui/views/range_bar.h"

namespace capp {

namespace {

bool isOnTab(const View& view, const QString& tab) {
    return tab == "Overview" ? view.id == "cash-flow" : qs(view.tab) == tab;
}

}  // namespace

ResultPane::ResultPane(Document& document, Runner& runner, Adviser& adviser, TimeFocus& focus, Exporter& exporter,
                       QWidget* studies)
    : document_(&document),
      runner_(&runner),
      focus_(&focus),
      opening_(new NoticeBar(document)),
      overview_(new Overview(adviser)),
      compare_(new CompareBar(document)),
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
    tabs_->setFocusPolicy(Qt::StrongFocus);
    board_->setHeader(overview_);
    QVBoxLayout* charts = makeColumn({headlines_, findings_, compare_, board_, range_}, 5);
    charts->setStretchFactor(board_, 1);
    pages_->addWidget(holding(charts));
    pages_->addWidget(studies);
    QVBoxLayout* column = makeColumn({tabs_, opening_, notice_, pages_}, 5);
    column->setStretchFactor(pages_, 1);
    setLayout(column);

    chartTimer_.setSingleShot(true);
    const auto refreshSoon = [this] { chartTimer_.start(0); };
    connect(&chartTimer_, &QTimer::timeout, this, &ResultPane::refreshCharts);
    connect(&focus, &TimeFocus::periodChanged, this, refreshSoon);
    connect(&document, &Document::resultsChanged, this, [this, refreshSoon] {
        if (tab() != "Overview" || !judged_ || board_->findChild<ChartCard*>("cash-flow") == nullptr ||
            judged_ != document_->result(document_->current().id)) {
            refreshSoon();
        }
    });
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
        emit tabChanged();
    });
    connect(compare_, &CompareBar::changed, this, [this] {
        runner_->runAll();
        refreshCharts();
    });
    connect(findings_, &FindingsPanel::remedyPicked, &adviser, [&adviser](const std::vector<std::string>& settings) {
        adviser.apply({{}, settings});
    });
    connect(findings_, &FindingsPanel::stepsPicked, this, [this](StepRange steps) {
        if (tab() != "Dispatch") {
            showTab(tabs_->tabText(1));
        }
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
    QStringList names{"Overview"};
    for (const View& view : viewsOf(document_->scenario())) {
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
    chartTimer_.start(0);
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
    if (isNew || !result || findings_->isEnabled() != isCurrent) {
        figured_.clear();
    }
    if (isNew || !result) {
        blank_.clear();
        std::vector<Finding> findings = result ? runner_->findings(result) : std::vector<Finding>();
        const auto isOfVerdict = [](const Finding& each) { return each.isVerdict || each.isTurningPoint; };
        verdict_.clear();
        std::ranges::copy_if(findings, std::back_inserter(verdict_), isOfVerdict);
        std::erase_if(findings, isOfVerdict);
        findings_->setFindings(std::move(findings));
    }
    findings_->setEnabled(isCurrent);
    refreshFigures();
}

void ResultPane::refreshFigures() {
    const bool isCurrent = findings_->isEnabled();
    if (tab() == "Overview" && figured_.insert(overview_).second) {
        overview_->showResult(judged_, document_->before(), verdict_, isCurrent);
    } else if (tab() != "Overview" && figured_.insert(headlines_).second) {
        headlines_->showResult(judged_ ? judged_ : document_->shown(), document_->before(), isCurrent);
    }
}

std::vector<Chart> ResultPane::comparison(Period period) const {
    const std::vector<ResultPtr> results = compare_->results();
    return results.size() < 2 ? std::vector<Chart>() : compare(results, period);
}

void ResultPane::refreshCharts() {
    chartTimer_.stop();
    const ResultPtr result = document_->shown();
    const bool isOverview = tab() == "Overview";
    const bool isCompare = tab() == "Compare";
    pages_->setCurrentIndex(tab() == "Studies" ? 1 : 0);
    refreshFigures();
    overview_->setVisible(isOverview);
    headlines_->setVisible(!isOverview && !isCompare);
    // On the Overview the findings follow the verdict. Elsewhere they stay above the charts that they lead to.
    if (isOverview != (findings_->parentWidget() == overview_)) {
        qobject_cast<QVBoxLayout*>((isOverview ? overview_ : pages_->widget(0))->layout())
            ->insertWidget(isOverview ? 2 : 1, findings_);
    }
    findings_->setVisible(!isCompare && (judged_ || !isOverview));
    compare_->setVisible(isCompare && document_->entries().size() > 1);
    range_->setVisible(result != nullptr && !isOverview);
    if (!result) {
        board_->setMessage(runner_->isRunning() ? "Simulating…" : "Press Run to simulate this scenario.");
        return;
    }
    focus_->setAxis(result->axis);
    chartTimer_.stop();
    const std::vector<View> views = viewsOf(result->scenario);
    if (!isOverview) {
        range_->refresh();
        const std::vector<Trace> traces = std::get<LinePlot>(views.front().plot(Excerpt(*result, {}))).traces;
        range_->strip().setTrace(traces.empty() ? Trace() : traces.front());
    }
    if (isCompare) {
        compare_->refresh();
        std::vector<Chart> charts = comparison(focus_->period());
        charts.empty() ? board_->setMessage(
                             "Compare shows scenarios side by side once they have run.\nDuplicate this one with + "
                             "above the list, and change something.")
                       : board_->setCharts(std::move(charts));
        return;
    }
    // Money over part of a run would only flicker, so the Overview waits for the whole, and at first shows it grow.
    std::vector<ChartBoard::Item> items = !isOverview ? itemsOf(*result, views, tab())
                                          : judged_   ? itemsOf(*judged_, viewsOf(judged_->scenario), tab())
                                                      : std::vector<ChartBoard::Item>();
    if (isOverview && items.empty()) {
        items =
            itemsOf(*result, views, std::ranges::count(views, "Dispatch", &View::tab) > 0 ? "Dispatch" : "Operation");
    }
    items.empty() ? board_->setMessage("This scenario has nothing to show here.") : board_->setItems(std::move(items));
}

bool ResultPane::hasNothingIn(const View& view) {
    if (!judged_ || !judged_->isComplete() || &systemOf(judged_->scenario) != &systemOf(document_->shown()->scenario) ||
        (view.applies != nullptr && !view.applies(judged_->scenario))) {
        return false;
    }
    if (!blank_.contains(view.id)) {
        blank_[view.id] = isBlank(view.plot(Excerpt(*judged_, {})));
    }
    return blank_[view.id];
}

std::vector<ChartBoard::Item> ResultPane::itemsOf(const Result& result, const std::vector<View>& views,
                                                  const QString& tabName) {
    const ResultPtr earlier = document_->earlier();
    const bool showsEarlier = earlier && &systemOf(earlier->scenario) == &systemOf(result.scenario) &&
                              !earlier->scenario.sameInputs(result.scenario);
    std::vector<ChartBoard::Item> items;
    for (const View& view : views) {
        if (!isOnTab(view, tabName) || hasNothingIn(view)) {
            continue;
        }
        Plot& plot =
            items.emplace_back(ChartBoard::Item{chartOf(view, result, focus_->period()), view.width}).chart.plot;
        if (showsEarlier && isTimePlot(plot) && view.tab != "Dispatch" &&
            (view.applies == nullptr || view.applies(earlier->scenario))) {
            addEarlier(plot, view.plot(Excerpt(*earlier, focus_->period())));
        }
    }
    return items;
}

}  // namespace capp
