#include "ui/views/experiment_panel.h"

#include <QDate>
#include <QElapsedTimer>
#include <QScrollArea>

#include <fmt/format.h>

#include "core/common/text.h"
#include "core/experiments/conditions.h"
#include "core/experiments/conduct.h"
#include "core/experiments/tables.h"
#include "core/experiments/variation.h"
#include "core/scenario/value_text.h"
#include "core/systems/systems.h"
#include "ui/boards/chart_board.h"
#include "ui/theme/finder.h"
#include "ui/theme/widgets.h"
#include "ui/views/experiment_form.h"

namespace capp {

namespace {

/// An exported chart must say which period it is of.
Outcome statedOutcomeOf(const Experiment& experiment, const std::string& figureKey) {
    Outcome outcome = outcomeOf(experiment, figureKey);
    const TimeAxis axis = experiment.base.timeAxis();
    for (Chart& chart : outcome.charts) {
        chart.subtitle += " · " + describePeriod({axis.start, axis.end()}, axis.zone);
    }
    return outcome;
}

}  // namespace

ExperimentPanel::ExperimentPanel(Document& document, Exporter& exporter)
    : document_(&document),
      form_(new ExperimentForm),
      start_(makeButton("Start", "startStudy", "primary")),
      cancel_(makeButton("Cancel", "cancelStudy")),
      progress_(new QProgressBar),
      status_(makeParagraph({}, "quiet")),
      stored_(new QComboBox),
      figure_(new Picker("figure")),
      resume_(makeButton("Resume", "resumeStudy")),
      addAll_(makeButton("Add as scenarios", "addAll")),
      remove_(makeButton("Delete", "removeStudy")),
      conditions_(makeParagraph({}, "quiet")),
      outdated_(makeParagraph({}, "notice")),
      settings_(makeLink("New study…", "studySettings")),
      conclusions_(makeParagraph()),
      board_(new ChartBoard(nullptr, exporter)) {
    setObjectName("studies");
    stored_->setObjectName("stored");
    conditions_->setObjectName("conditions");
    outdated_->setObjectName("outdated");
    settings_->setCheckable(true);
    settings_->setChecked(true);
    conclusions_->setObjectName("conclusions");
    QHBoxLayout* top = makeRow({settings_, stored_, resume_, addAll_, remove_});
    stored_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    top->setStretchFactor(stored_, 1);
    figure_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    figure_->setFixedWidth(250);
    QHBoxLayout* about = makeRow({conditions_, figure_});
    about->setStretch(0, 1);
    board_->setHeader(holding(makeColumn({holding(about), outdated_, conclusions_}, 4)));
    board_->setPointWords([this](size_t design) {
        std::vector<std::string> lines;
        const Experiment& shown = document_->experiments()[shownIndex().value()];
        for (const std::string& setting :
             design < outcome_.designs.size() ? outcome_.designs[design] : std::vector<std::string>()) {
            const Parameter& spec = parameter(setting.substr(0, setting.find('=')));
            const std::optional<double> number = parseNumber(valueIn(setting));
            lines.push_back(
                inCurrency(fullLabel(spec) + " " + (number ? describe(spec, *number) : valueIn(setting)), shown.base));
        }
        return lines;
    });
    QVBoxLayout* right = makeColumn({holding(top), board_});
    right->setStretchFactor(board_, 1);
    controls_ = makeControls();
    outcomes_ = holding(right);
    outcomes_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QHBoxLayout* row = makeRow({controls_, outcomes_});
    row->setStretch(1, 1);
    setLayout(row);

    connect(settings_, &QToolButton::toggled, this, &ExperimentPanel::refreshSides);
    connect(&document, &Document::scenariosChanged, this, [this] {
        form_->setScenario(document_->scenario());
        if (isVisible()) {
            refreshConditions();
        }
    });
    connect(&document, &Document::wasReset, this, [this] {
        settings_->setChecked(false);
        cancel();
    });
    connect(start_, &QPushButton::clicked, this, &ExperimentPanel::start);
    connect(cancel_, &QPushButton::clicked, this, [this] {
        settings_->setChecked(false);
        cancel();
    });
    connect(resume_, &QPushButton::clicked, this, [this] { launch(*shownIndex()); });
    connect(remove_, &QPushButton::clicked, this,
            [this] { document_->removeExperiment(static_cast<size_t>(stored_->currentIndex())); });
    connect(&document, &Document::experimentRemoved, this, &ExperimentPanel::followRemoval);
    connect(&document, &Document::experimentRestored, this, &ExperimentPanel::followRestoration);
    connect(addAll_, &QPushButton::clicked, this, [this] {
        for (size_t i = 0; i < outcome_.designs.size(); ++i) {
            adopt(i);
        }
    });
    connect(stored_, &QComboBox::activated, this, &ExperimentPanel::refreshList);
    connect(figure_, &QComboBox::activated, this, &ExperimentPanel::refreshOutcome);
    connect(board_, &ChartBoard::pointPicked, this, &ExperimentPanel::adopt);
}

QWidget* ExperimentPanel::makeControls() {
    QScrollArea* scroller = scrolling(form_);
    progress_->setTextVisible(false);
    status_->setObjectName("studyStatus");
    QFrame* card = makeCard();
    card->setLayout(makeColumn({scroller, status_, progress_, holding(makeRow({start_, cancel_}))}));
    card->layout()->setContentsMargins(10, 10, 8, 10);
    card->setMinimumWidth(280);
    return card;
}

void ExperimentPanel::resizeEvent(QResizeEvent* /*event*/) {
    refreshSides();
}

void ExperimentPanel::showEvent(QShowEvent* /*event*/) {
    refreshConditions();
}

void ExperimentPanel::refreshSides() {
    const bool hasRoomForBoth = width() > 1300;
    const bool showsSettings = hasRoomForBoth || settings_->isChecked() || isRunning() || !shownIndex();
    const bool showsOutcome = !showsSettings || width() > 800;
    settings_->setVisible(!hasRoomForBoth && !isRunning());
    controls_->setMaximumWidth(showsOutcome ? controls_->minimumWidth() : QWIDGETSIZE_MAX);
    controls_->setVisible(showsSettings);
    outcomes_->setVisible(showsOutcome);
    cancel_->setEnabled(isRunning() || (shownIndex() && !hasRoomForBoth));
}

void ExperimentPanel::refreshConditions() {
    const Experiment* shown = shownIndex() ? &document_->experiments()[*shownIndex()] : nullptr;
    conditions_->setText(shown != nullptr ? qs(conditionsOf(*shown, document_->settings())) : QString());
    outdated_->setText(shown != nullptr ? qs(whyOutOfDate(*shown, document_->scenarios())) : QString());
    outdated_->setVisible(!outdated_->text().isEmpty());
}

std::optional<size_t> ExperimentPanel::shownIndex() const {
    return stored_->currentIndex() < 0 ? std::nullopt : std::optional(static_cast<size_t>(stored_->currentIndex()));
}

void ExperimentPanel::prepare(std::string_view kind) {
    settings_->setChecked(true);
    form_->setKind(kind);
    start_->setFocus();
}

void ExperimentPanel::start() {
    if (isRunning()) {
        return;
    }
    try {
        const Experiment experiment = form_->experiment();
        checkExperiment(experiment);
        document_->changeExperiments([&](auto& all) { all.push_back(experiment); });
        document_->setSetting(dateSettingOf(experiment), QDate::currentDate().toString("d MMM yyyy").toStdString());
        launch(document_->experiments().size() - 1);
    } catch (const InputError& error) {
        restyle(status_, "role", "error");
        status_->setText(qs(inFormWords(error.what())).remove(QRegularExpression(R"(^--\w+ ".*?": )")));
    }
}

void ExperimentPanel::launch(size_t index) {
    running_ = index;
    emit runningChanged(true);
    setFocus();  // or it would jump away from the button that is now disabled
    restyle(status_, "role", "quiet");
    status_->setText("Starting…");
    progress_->setRange(0, 0);
    const auto job = [this, asked = document_->experiments()[index]](const Task& task) {
        Experiment experiment = asked;
        checkInputs(experiment.base);
        WorkerPool pool(experiment.base, 0, task.stop());
        QElapsedTimer clock;
        clock.start();
        const bool searches = kindOf(experiment).search != nullptr;
        conduct(experiment, &pool, [&](const Trial& trial, size_t done, size_t needed) {
            const double fraction = static_cast<double>(done) / static_cast<double>(needed);
            const std::string words =
                searches ? counted(static_cast<double>(done), "run") + " so far"
                         : fmt::format("{} of {}: {}", done, needed,
                                       progressWords(fraction, static_cast<double>(clock.elapsed()) / 1000));
            task.post([=, this] {
                document_->changeExperiments([&](auto& all) { all[running_.value()].trials.push_back(trial); });
                progress_->setRange(0, searches ? 0 : static_cast<int>(needed));
                progress_->setValue(static_cast<int>(done));
                status_->setText(qs(words));
                if (done < 200) {
                    refreshOutcome();
                }
            });
        });
        task.post([this, experiment] {
            document_->changeExperiments([&](auto& all) { all[running_.value()] = experiment; });
            settings_->setChecked(false);
            cancel();
        });
    };
    ticket_ = conductor_.submit(job, [this](const std::string& message, const std::string& /*key*/) {
        cancel();
        restyle(status_, "role", "error");
        status_->setText(qs(inFormWords(message)));
    });
    showStored(index);
}

void ExperimentPanel::followRemoval(size_t index) {
    if (running_ == index) {
        cancel();
        return;
    }
    if (running_ && *running_ > index) {
        --*running_;
    }
    refreshList();
}

void ExperimentPanel::followRestoration(size_t index) {
    if (running_ && *running_ >= index) {
        ++*running_;
    }
    showStored(index);
}

void ExperimentPanel::showStored(size_t index) {
    refreshList();
    stored_->setCurrentIndex(static_cast<int>(index));
    refreshList();
}

void ExperimentPanel::cancel() {
    ticket_.reset();
    running_.reset();
    emit runningChanged(false);
    status_->clear();
    refreshList();
}

void ExperimentPanel::refreshList() {
    const int was = stored_->currentIndex();
    stored_->clear();
    for (const Experiment& each : document_->experiments()) {
        stored_->addItem(qs(fmt::format("{}. {}: {}{}", stored_->count() + 1, kindOf(each).title, each.base.name(),
                                        each.complete ? "" : " (unfinished)")));
    }
    stored_->setCurrentIndex(was < 0 || was >= stored_->count() ? stored_->count() - 1 : was);
    const Experiment* shown = shownIndex() ? &document_->experiments()[*shownIndex()] : nullptr;
    const QVariant figure = figure_->currentData();
    figure_->clear();
    for (const Figure& each : shown != nullptr ? figureCatalogue(shown->base) : Figures()) {
        figure_->add(qs(each.group), qs(inCurrency(headingOf(each), shown->base)), qs(each.key));
    }
    figure_->setCurrentIndex(figure_->findData(figure) >= 0 || shown == nullptr
                                 ? figure_->findData(figure)
                                 : figure_->findData(qs(systemOf(shown->base).costKey)));
    stored_->parentWidget()->setVisible(shown != nullptr);
    figure_->setVisible(shown != nullptr && shown->kind != "compare" && shown->kind != "resilience");
    resume_->setVisible(shown != nullptr && !shown->complete && !isRunning());
    addAll_->setVisible(shown != nullptr && shown->kind == "compare");
    remove_->setEnabled(!isRunning());
    start_->setEnabled(!isRunning());
    progress_->setVisible(isRunning());
    refreshSides();
    refreshConditions();
    refreshOutcome();
}

void ExperimentPanel::refreshOutcome() {
    const Experiment* shown = shownIndex() ? &document_->experiments()[*shownIndex()] : nullptr;
    outcome_ = shown != nullptr && !shown->trials.empty()
                   ? statedOutcomeOf(*shown, figure_->currentData().toString().toStdString())
                   : Outcome();
    const bool canPick = !outcome_.designs.empty() && !outcome_.charts.empty() && shown->kind != "compare";
    conclusions_->setText(qs(inFormWords(joined(outcome_.conclusions, " ")) +
                             (canPick ? " Click a point, or double-click a row, to make it a scenario." : "")));
    if (outcome_.charts.empty()) {
        board_->setMessage(isRunning() ? "Simulating…"
                           : !outcome_.conclusions.empty()
                               ? ""
                               : "A study runs the current scenario many times, on all cores.\nChoose one on "
                                 "the left and press Start.");
    } else {
        board_->setCharts(outcome_.charts);
    }
}

void ExperimentPanel::adopt(size_t design) {
    if (design >= outcome_.designs.size() || outcome_.designs[design].empty()) {
        return;
    }
    const Scenario& base = document_->experiments()[*shownIndex()].base;
    try {
        Scenario scenario = designOf(base, outcome_.designs[design]);
        if (scenario.name() == base.name()) {
            scenario.set("name", nameOfDesign(outcome_.designs[design]));
        }
        document_->add(std::move(scenario));
    } catch (const InputError& error) {  // a design whose run failed for the same reason
        settings_->setChecked(true);
        status_->setText(qs(inFormWords(error.what())));
    }
}

std::vector<Chart> ExperimentPanel::allCharts() const {
    std::vector<Chart> charts;
    size_t number = 0;
    for (const Experiment& each : document_->experiments()) {
        ++number;
        for (Chart& chart : each.complete ? statedOutcomeOf(each, {}).charts : std::vector<Chart>()) {
            chart.id = fmt::format("study-{}-{}", number, chart.id);
            chart.subtitle = fmt::format("{} · {}{}", kindOf(each).title, chart.subtitle,
                                         whyOutOfDate(each, document_->scenarios()).empty() ? "" : " · out of date");
            charts.push_back(std::move(chart));
        }
    }
    return charts;
}

}  // namespace capp
