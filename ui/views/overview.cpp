#include "ui/views/overview.h"

#include <algorithm>

#include "core/common/text.h"
#include "core/neighbourhood/suggestions.h"
#include "core/scenario/value_text.h"
#include "core/systems/decision.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"
#include "ui/views/headline_row.h"

namespace capp {
namespace {

constexpr size_t adviceInSight = 2;

}  // namespace

Overview::Overview(Adviser& adviser)
    : adviser_(&adviser),
      verdict_(makeParagraph({}, "verdict")),
      turns_(makeParagraph({}, "quiet")),
      control_(makeParagraph({}, "quiet")),
      bestControl_(makeLink("Use the best control", "bestControl",
                            "MPC a day ahead, with learned storage values, and all devices following the error")),
      cards_(new HeadlineRow("big", decisionFiguresOf)),
      adviceCard_(makeCard()),
      status_(makeParagraph({}, "quiet")),
      more_(makeLink({}, "moreAdvice")),
      restore_(makeLink({}, "restoreAdvice", "Show the advice that was dismissed")),
      rows_(makeColumn({}, 3)) {
    setObjectName("summary");
    verdict_->setObjectName("verdict");
    verdict_->setContentsMargins(4, 2, 4, 2);
    turns_->setObjectName("turningPoints");
    turns_->setContentsMargins(4, 0, 4, 2);
    cards_->setObjectName("decision");
    status_->setObjectName("adviceStatus");
    more_->setCheckable(true);
    QToolButton* assumptions =
        makeLink("Assumptions…", "assumptionsLink", "The inputs that are still a default or our estimate");
    QToolButton* optimise = makeLink("Optimise…", "optimiseLink", "Search for the best sizes");
    QHBoxLayout* top = makeRow({makeLabel("Advice", "title"), status_, more_, restore_, optimise, assumptions}, 8);
    top->setStretch(1, 1);
    adviceCard_->setLayout(makeColumn({holding(top), holding(rows_)}, 2));
    adviceCard_->layout()->setContentsMargins(10, 5, 8, 5);
    control_->setObjectName("controlInUse");
    QHBoxLayout* control = makeRow({control_, bestControl_}, 8);
    control->setStretch(0, 1);
    control->setContentsMargins(4, 0, 8, 0);
    bestControl_->hide();
    connect(bestControl_, &QToolButton::clicked, this, [this] { adviser_->apply({{}, bestSettings_}); });
    setLayout(makeColumn({holding(makeColumn({verdict_, turns_, holding(control)}, 0)), cards_, adviceCard_}));
    connect(assumptions, &QToolButton::clicked, this, &Overview::assumptionsAsked);
    connect(optimise, &QToolButton::clicked, this, &Overview::optimiseAsked);
    connect(restore_, &QToolButton::clicked, &adviser, &Adviser::restoreDismissed);
    connect(more_, &QToolButton::toggled, this, &Overview::refreshAdvice);
    connect(&adviser, &Adviser::changed, this, &Overview::refreshAdvice);
    refreshAdvice();
}

void Overview::showResult(const ResultPtr& result, const ResultPtr& before, std::span<const Finding> verdict,
                          bool isCurrent) {
    for (QLabel* label : {verdict_, turns_}) {
        const auto found =
            std::ranges::find(verdict, true, label == verdict_ ? &Finding::isVerdict : &Finding::isTurningPoint);
        label->setText(found != verdict.end() ? qs(inFormWords(found->text)) : QString());
        label->setVisible(found != verdict.end());
        label->setEnabled(isCurrent);
    }
    const bool hasControl = result && result->scenario.uses("control.strategy");
    bestSettings_ = hasControl ? internal::bestControlSettings(result->scenario) : std::vector<std::string>();
    control_->setText(hasControl ? qs(internal::controlWords(result->scenario)) : QString());
    control_->parentWidget()->setVisible(hasControl);
    control_->setEnabled(isCurrent);
    bestControl_->setVisible(!bestSettings_.empty());
    bestControl_->setEnabled(isCurrent);
    cards_->setVisible(result != nullptr);
    cards_->showResult(result, before, isCurrent);
}

QString Overview::adviceStatus() const {
    const QString tried = qs(counted(static_cast<double>(adviser_->changesTried()), "change"));
    switch (adviser_->state()) {
    case Adviser::State::Trying:
        return adviser_->changesTried() == 0 ? "Trying changes by real runs…"
                                             : "Trying changes by real runs: " + tried + " so far…";
    case Adviser::State::Done:
        return adviser_->advice().empty() && adviser_->dismissedCount() == 0
                   ? "Tried " + tried + ", and found none worth making."
                   : "Tried " + tried + " by real runs.";
    case Adviser::State::Failed:
        return "It could not be worked out: " + qs(inFormWords(adviser_->failure()));
    case Adviser::State::None:
    case Adviser::State::Waiting:
        break;
    }
    return "Comes once the design has run and you pause.";
}

void Overview::refreshAdvice() {
    const std::vector<Advice>& all = adviser_->advice();
    adviceCard_->setVisible(adviser_->state() != Adviser::State::None);
    status_->setText(adviceStatus());
    more_->setVisible(all.size() > adviceInSight);
    restore_->setVisible(adviser_->dismissedCount() > 0);
    restore_->setText(QString("Restore %1 dismissed").arg(adviser_->dismissedCount()));
    more_->setText(more_->isChecked()
                       ? "Fewer"
                       : QString("%1 more").arg(std::ssize(all) - static_cast<std::ptrdiff_t>(adviceInSight)));
    const auto shown = std::span(all).first(more_->isChecked() ? all.size() : std::min(all.size(), adviceInSight));
    if (std::ranges::equal(shown, listed_, {}, &Advice::text)) {
        return;
    }
    clearLater(*rows_);
    listed_.clear();
    for (const Advice& advice : shown) {
        QLabel* text = makeParagraph(qs(listed_.emplace_back(advice.text)));
        text->setObjectName("advice");
        QPushButton* apply = makeButton("Apply", "applyAdvice");
        connect(apply, &QPushButton::clicked, this, [this, advice] { adviser_->apply(advice); });
        QToolButton* dismiss = makeLink("Dismiss", "dismissAdvice", "Leave this out of the advice and the report");
        connect(dismiss, &QToolButton::clicked, this, [this, advice] { adviser_->dismiss(advice); });
        QHBoxLayout* row = makeRow({text, dismiss, apply}, 10);
        row->setStretch(0, 1);
        rows_->addWidget(holding(row));
    }
    followInTabOrder(findChild<QToolButton*>("assumptionsLink"), rows_->parentWidget());
}

}  // namespace capp
