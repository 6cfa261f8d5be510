#include "ui/views/headline_row.h"

#include <QGridLayout>
#include <cmath>

#include "core/common/text.h"
#include "core/systems/systems.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

constexpr size_t usualCount = 5;
constexpr int leastFullWidth = 150;

int columnsFor(size_t cards) {
    return static_cast<int>(cards > usualCount ? (cards + 1) / 2 : cards);
}

std::string valueText(double value, const std::string& unit) {
    return std::isinf(value)                       ? "Never"
           : unit == "years" && !std::isnan(value) ? grouped(value, 1) + " years"
                                                   : amount(value, unit);
}

std::string changeText(const Headline& now, double before) {
    if (!std::isfinite(now.value - before) || amount(now.value, now.unit) == amount(before, now.unit)) {
        return {};
    }
    const double change = std::abs(now.value - before);
    const bool asShare = before > 0 && now.value >= 0 && change < before && now.unit != "%";
    const std::string size = asShare           ? grouped(100 * change / before, change < 0.1 * before ? 1 : 0) + " %"
                             : now.unit == "%" ? grouped(change, 1) + " pt"
                                               : amount(change, now.unit);
    return (now.value > before ? "▲ " : "▼ ") + size;
}

}  // namespace

HeadlineRow::HeadlineRow(const char* valueRole, Source source) : valueRole_(valueRole), source_(source) {
    setObjectName("headlines");
    setCount(usualCount);
}

void HeadlineRow::setCount(size_t count) {
    std::ranges::for_each(cards_, [](const Card& card) { delete card.frame; });
    cards_.clear();
    delete layout();
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(6);
    for (int i = 0; std::cmp_less(i, count); ++i) {
        const Card& card = cards_.emplace_back(
            Card{makeCard(), makeParagraph({}, std::string_view(valueRole_) == "huge" ? "large" : "quiet"),
                 makeLabel("–", valueRole_), makeParagraph({}, "quiet"), makeLabel({}, "good")});
        card.value->setObjectName("value");
        card.change->setObjectName("change");
        auto* inside = new QGridLayout(card.frame);
        inside->setContentsMargins(10, 5, 6, 5);
        inside->setSpacing(0);
        inside->addWidget(card.label, 0, 0, 1, 2);
        inside->addWidget(card.value, 1, 0);
        inside->addWidget(card.note, 2, 0, 1, 2);
        inside->setRowStretch(3, 1);
        card.frame->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        grid->addWidget(card.frame, i / columnsFor(count), i % columnsFor(count));
        grid->setColumnStretch(i % columnsFor(count), 1);
    }
    fit();
}

void HeadlineRow::resizeEvent(QResizeEvent* /*event*/) {
    fit();
}

void HeadlineRow::fit() {
    const int cardWidth = width() / columnsFor(cards_.size()) - 6;
    const bool isNarrow = cardWidth < leastFullWidth;
    for (const Card& card : cards_) {
        restyle(card.value, "role", isNarrow ? "title" : valueRole_);
        const bool isBeside = card.value->sizeHint().width() + card.change->sizeHint().width() + 22 < cardWidth;
        auto* inside = qobject_cast<QGridLayout*>(card.frame->layout());
        inside->removeWidget(card.change);
        inside->addWidget(card.change, isBeside ? 1 : 2, isBeside ? 1 : 0, 1, isBeside ? 1 : 2,
                          isBeside ? Qt::AlignRight : Qt::AlignLeft);
        card.change->setVisible(!card.change->text().isEmpty());
        card.note->setVisible((!isNarrow || cards_.size() > usualCount) && (isBeside || card.change->text().isEmpty()));
        setPlainToolTip(card.frame, card.note->text());
    }
}

std::vector<Headline> HeadlineRow::cardsOf(const ResultPtr& result) {
    std::erase_if(known_, [](const auto& each) { return each.first.expired(); });
    if (result && !known_.contains(result)) {
        known_[result] = source_(*result);
    }
    return result ? known_.at(result) : std::vector<Headline>();
}

void HeadlineRow::showResult(const ResultPtr& result, const ResultPtr& before, bool isCurrent) {
    const bool comparable = result != nullptr && before != nullptr && result->isComplete() &&
                            result->years() == before->years() &&
                            &systemOf(result->scenario) == &systemOf(before->scenario);
    const std::vector<Headline> now = cardsOf(result);
    const std::vector<Headline> earlier = cardsOf(comparable ? before : nullptr);
    if (!now.empty() && now.size() != cards_.size()) {
        setCount(now.size());
    }
    for (size_t i = 0; i < cards_.size(); ++i) {
        const Headline headline = i < now.size() ? now[i] : Headline{"", std::nan(""), ""};
        const Card& card = cards_[i];
        card.label->setText(qs(headline.label));
        card.value->setText(qs(valueText(headline.value, headline.unit)));
        card.value->setEnabled(isCurrent);
        card.note->setText(qs(headline.note));
        card.change->setText(i < earlier.size() && isCurrent ? qs(changeText(headline, earlier[i].value)) : "");
        if (i < earlier.size()) {
            restyle(card.change, "role",
                    (headline.value < earlier[i].value) == (headline.better == Headline::Better::Lower) ? "good"
                                                                                                        : "warning");
            setPlainToolTip(card.change, "The previous run gave " + qs(valueText(earlier[i].value, headline.unit)));
        }
    }
    fit();
}

}  // namespace capp
