#include "ui/views/headline_row.h"

#include <cmath>

#include "core/common/text.h"
#include "core/systems/systems.h"
#include "ui/theme/theme.h"
#include "ui/theme/widgets.h"

namespace capp {
namespace {

constexpr size_t cardCount = 5;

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

HeadlineRow::HeadlineRow(const char* valueRole) {
    setObjectName("headlines");
    QHBoxLayout* row = makeRow();
    setLayout(row);
    for (size_t i = 0; i < cardCount; ++i) {
        const Card& card = cards_.emplace_back(
            Card{makeLabel({}, "quiet"), makeLabel("–", valueRole), makeLabel({}, "quiet"), makeLabel({}, "good")});
        if (std::string_view(valueRole) == "huge") {
            card.label->setProperty("role", "large");
        }
        card.value->setObjectName("value");
        card.change->setObjectName("change");
        QFrame* frame = makeCard();
        frame->setLayout(
            makeColumn({holding(makeRow({card.label, nullptr, card.change}, 2)), card.value, card.note}, 0));
        frame->layout()->setContentsMargins(10, 5, 8, 5);
        frame->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->addWidget(frame, 1);
    }
}

void HeadlineRow::showResult(const Result* result, const Result* before, bool isCurrent) {
    const auto cardsOf = [](const Result* each) {
        return each != nullptr ? headlinesOf(*each) : std::vector<Headline>();
    };
    const bool comparable = result != nullptr && before != nullptr && result->isComplete() &&
                            result->years() == before->years() &&
                            &systemOf(result->scenario) == &systemOf(before->scenario);
    const std::vector<Headline> now = cardsOf(result);
    const std::vector<Headline> earlier = cardsOf(comparable ? before : nullptr);
    for (size_t i = 0; i < cardCount; ++i) {
        const Headline headline = i < now.size() ? now[i] : Headline{"", std::nan(""), ""};
        const Card& card = cards_[i];
        card.label->setText(qs(headline.label));
        card.value->setText(qs(amount(headline.value, headline.unit)));
        card.value->setEnabled(isCurrent);
        card.note->setText(qs(headline.note));
        card.change->setText(i < earlier.size() && isCurrent ? qs(changeText(headline, earlier[i].value)) : "");
        if (i < earlier.size()) {
            restyle(card.change, "role",
                    (headline.value < earlier[i].value) == (headline.better == Headline::Better::Lower) ? "good"
                                                                                                        : "warning");
            setPlainToolTip(card.change, "The previous run gave " + qs(amount(earlier[i].value, headline.unit)));
        }
    }
}

}  // namespace capp
