#include "ui/views/assumptions_dialog.h"

#include <algorithm>
#include <cmath>

#include "core/common/text.h"
#include "core/experiments/worker_pool.h"
#include "core/scenario/value_text.h"
#include "ui/boards/table_view.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {

AssumptionsDialog::AssumptionsDialog(Scenario scenario, QWidget* parent)
    : QDialog(parent),
      scenario_(std::move(scenario)),
      assumptions_(assumptionsOf(scenario_)),
      status_(makeParagraph({}, "quiet")),
      table_(new TableView) {
    setWindowTitle("Assumptions");
    setAttribute(Qt::WA_DeleteOnClose);
    status_->setObjectName("measured");
    table_->setObjectName("assumed");
    table_->setUnfolded(true);
    QFrame* card = makeCard();
    card->setLayout(makeColumn({scrolling(holding(makeColumn({table_, nullptr})))}));
    card->layout()->setContentsMargins(6, 6, 4, 6);
    QPushButton* done = makeButton("Close", "close");
    QHBoxLayout* bottom = makeRow({status_, done});
    bottom->setStretch(0, 1);
    setLayout(
        makeColumn({makeParagraph("These inputs are still a default or our estimate: first the data that has no file, "
                                  "and then the numbers, by how much "
                                  "a change of a tenth moves the cost or the saving. Double-click one to set it."),
                    card, holding(bottom)},
                   8));
    layout()->setContentsMargins(14, 12, 14, 12);
    fitToScreen(this, {940, 620});
    connect(done, &QPushButton::clicked, this, &QDialog::reject);
    connect(table_, &TableView::rowPicked, this, [this](size_t row) {
        const Parameter* spec = assumptions_[row].spec;
        accept();
        emit inputPicked(spec);
    });
    refresh();
    measure();
}

void AssumptionsDialog::measure() {
    std::vector<Job> jobs(1);
    for (const Assumption& each : assumptions_) {
        if (each.job) {
            jobs.push_back(*each.job);
        }
    }
    const auto job = [this, jobs, scenario = scenario_](const Task& task) {
        WorkerPool(scenario, 0, task.stop()).perform(jobs, [&](const Trial& trial) {
            task.post([this, trial] {
                trials_.push_back(trial);
                refresh();
            });
        });
    };
    ticket_ = conductor_.submit(job, [this](const std::string& message, const std::string& /*key*/) {
        status_->setText("The effects could not be measured: " + qs(inFormWords(message)));
    });
}

void AssumptionsDialog::refresh() {
    constexpr size_t longestOrigin = 28;
    assumptions_ = ranked(std::move(assumptions_), scenario_, trials_);
    DataTable table{{"Input", "Value", "From", inCurrency("Moves the cost by (€)", scenario_),
                     inCurrency("Moves the saving by (€)", scenario_)},
                    {},
                    true};
    const auto effect = [](const std::optional<double>& eur) { return eur ? Cell{grouped(*eur), *eur} : Cell{""}; };
    for (const Assumption& each : assumptions_) {
        const Parameter& spec = *each.spec;
        table.rows.push_back({{inCurrency(fullLabel(spec), scenario_)},
                              {!each.job ? spec.key.ends_with("price") ? "the same every day" : "synthetic"
                                         : inCurrency(describe(spec, scenario_.value(spec.key)), scenario_)},
                              {each.origin.size() > longestOrigin ? "see its tooltip" : each.origin},
                              effect(each.costEur),
                              effect(each.savingEur)});
    }
    table_->setTable(table);
    const auto needed =
        std::ranges::count_if(assumptions_, [](const Assumption& each) { return each.job.has_value(); });
    const auto measured =
        std::ranges::count_if(trials_, [](const Trial& trial) { return !trial.job.settings.empty(); });
    const auto failed = std::ranges::find_if(trials_, [](const Trial& trial) { return !trial.error.empty(); });
    status_->setText((std::ssize(trials_) > needed
                          ? QString("Measured by %1 real runs.").arg(needed)
                          : QString("Measuring by real runs: %1 of %2…").arg(measured).arg(needed)) +
                     (failed == trials_.end() ? "" : " A run failed: " + qs(inFormWords(failed->error))));
}

}  // namespace capp
