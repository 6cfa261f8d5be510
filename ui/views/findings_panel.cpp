#include "ui/views/findings_panel.h"

#include "core/scenario/value_text.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {

namespace {

bool isInScrollArea(const QWidget* widget) {
    return widget != nullptr &&
           (qobject_cast<const QScrollArea*>(widget) != nullptr || isInScrollArea(widget->parentWidget()));
}

}  // namespace

FindingsPanel::FindingsPanel() : rows_(new QWidget), more_(makeLink({}, "moreFindings")) {
    setObjectName("findings");
    setProperty("role", "card");
    QHBoxLayout* row = makeRow({rows_, more_}, 0);
    row->setContentsMargins(10, 4, 6, 4);
    row->setAlignment(more_, Qt::AlignTop);
    setLayout(row);
    more_->setCheckable(true);
    connect(more_, &QToolButton::toggled, this, &FindingsPanel::rebuild);
    rebuild();
}

void FindingsPanel::setFindings(std::vector<Finding> findings) {
    findings_ = std::move(findings);
    rebuild();
}

void FindingsPanel::rebuild() {
    auto* grid = new QGridLayout;
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(1, 1);
    // Two lines at the least, so that the charts do not jump from run to run.
    grid->setRowMinimumHeight(0, more_->isChecked() ? 0 : 36);
    for (size_t i = 0; i < (more_->isChecked() ? findings_.size() : std::min<size_t>(findings_.size(), 1)); ++i) {
        const Finding& finding = findings_[i];
        const bool isNote = finding.tone == Finding::Tone::Note;
        QLabel* text = makeParagraph(qs(inFormWords(finding.text)));
        text->setObjectName("finding");
        grid->addWidget(makeLabel(isNote ? "●" : "⚠", isNote                                   ? "quiet"
                                                      : finding.tone == Finding::Tone::Problem ? "error"
                                                                                               : "warning"),
                        static_cast<int>(i), 0, Qt::AlignCenter);
        grid->addWidget(text, static_cast<int>(i), 1);
        if (finding.steps) {
            QToolButton* link = makeLink("Show me", "showMe");
            connect(link, &QToolButton::clicked, this, [this, steps = *finding.steps] { emit stepsPicked(steps); });
            grid->addWidget(link, static_cast<int>(i), 2, Qt::AlignTop);
        } else if (finding.remedy) {
            QToolButton* link = makeLink(qs(finding.remedy->text), "remedy");
            // Queued, since the edit rebuilds this list.
            connect(
                link, &QToolButton::clicked, this,
                [this, settings = finding.remedy->settings] { emit remedyPicked(settings); }, Qt::QueuedConnection);
            grid->addWidget(link, static_cast<int>(i), 2, Qt::AlignTop);
        }
    }
    if (findings_.empty()) {
        grid->addWidget(makeLabel("No findings.", "quiet"), 0, 1);
    }
    // A long list scrolls, and leaves the charts their room.
    QWidget* rows = holding(grid);
    if (more_->isChecked() && findings_.size() > 3 && !isInScrollArea(this)) {
        rows = scrolling(rows);
        rows->setFixedHeight(window()->height() / 4);
    }
    delete layout()->replaceWidget(rows_, rows);
    delete std::exchange(rows_, rows);
    qobject_cast<QHBoxLayout*>(layout())->setStretchFactor(rows_, 1);
    more_->setVisible(findings_.size() > 1);
    more_->setText(more_->isChecked() ? "Fewer" : QString("%1 more").arg(findings_.size() - 1));
}

}  // namespace capp
