#pragma once

#include <QLabel>
#include <map>
#include <memory>
#include <vector>

#include "core/results/result.h"
#include "core/systems/systems.h"
#include "ui/document/document.h"

namespace capp {

/// The key figures of a run in cards, each with its change from the run before.
class HeadlineRow : public QWidget {
public:
    using Source = std::vector<Headline> (*)(const Result&);

    /// `valueRole` is the label role that sets the size of the numbers.
    explicit HeadlineRow(const char* valueRole = "big", Source source = headlinesOf);

    /// Either may be null. Figures that are not current are greyed.
    void showResult(const ResultPtr& result, const ResultPtr& before, bool isCurrent);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Card {
        QFrame* frame;
        QLabel* label;
        QLabel* value;
        QLabel* note;
        QLabel* change;
    };

    std::vector<Headline> cardsOf(const ResultPtr& result);
    void setCount(size_t count);
    /// Narrow cards have smaller numbers, and their change in place of their note.
    void fit();

    const char* valueRole_;
    Source source_;
    std::vector<Card> cards_;
    /// Working them out takes long enough to be felt, and each result is shown several times.
    std::map<std::weak_ptr<const Result>, std::vector<Headline>, std::owner_less<>> known_;
};

}  // namespace capp
