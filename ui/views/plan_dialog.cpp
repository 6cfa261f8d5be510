#include "ui/views/plan_dialog.h"

#include <cmath>

#include "core/common/text.h"
#include "core/neighbourhood/plan_review.h"
#include "ui/boards/chart_board.h"
#include "ui/theme/widgets.h"

namespace capp {

PlanDialog::PlanDialog(const Result& result, size_t step, Worker& worker, Exporter& exporter, QWidget* parent)
    : QDialog(parent),
      scenario_(result.scenario),
      steps_(result.steps.size()),
      worker_(&worker),
      title_(makeLabel({}, "title")),
      limits_(makeParagraph()),
      board_(new ChartBoard(nullptr, exporter)) {
    setWindowTitle("The plan behind a step");
    setAttribute(Qt::WA_DeleteOnClose);
    title_->setObjectName("planTitle");
    limits_->setObjectName("planLimits");
    QPushButton* earlier = makeButton("◂ Step before", "stepBefore");
    QPushButton* later = makeButton("Step after ▸", "stepAfter");
    QPushButton* done = makeButton("Close", "close");
    connect(earlier, &QPushButton::clicked, this, [this] { review(std::max<size_t>(step_, 1) - 1); });
    connect(later, &QPushButton::clicked, this, [this] { review(std::min(step_ + 1, steps_ - 1)); });
    connect(done, &QPushButton::clicked, this, &QDialog::accept);
    QVBoxLayout* column = makeColumn({holding(makeRow({title_, nullptr, earlier, later, done})), limits_, board_}, 10);
    column->setContentsMargins(14, 12, 14, 14);
    column->setStretchFactor(board_, 1);
    setLayout(column);
    fitToScreen(this, {940, 600});
    review(step);
}

void PlanDialog::review(size_t step) {
    step_ = step;
    const auto job = [this, scenario = scenario_, step](const Task& task) {
        long shown = -1;
        const PlanReview review = reviewPlan(scenario, step, task.stop(), [&](double fraction) {
            if (const long percent = std::lround(100 * fraction); std::exchange(shown, percent) != percent) {
                task.post([this, percent] {
                    title_->setText(QString("Repeating the run up to this step: %1 %").arg(percent));
                });
            }
        });
        task.post([this, review] {
            title_->setText(qs(review.title));
            limits_->setText(qs("•  " + joined(review.limits, "\n•  ")));
            board_->setCharts(review.charts);
        });
    };
    ticket_ = worker_->submit(
        job, [this](const std::string& message, const std::string& /*key*/) { board_->setMessage(qs(message)); });
}

}  // namespace capp
