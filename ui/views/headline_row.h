#pragma once

#include <QLabel>
#include <vector>

#include "core/results/result.h"

namespace capp {

/// The key figures of a run in cards, each with its change from the run before.
class HeadlineRow : public QWidget {
public:
    /// `valueRole` is the label role that sets the size of the numbers.
    explicit HeadlineRow(const char* valueRole = "big");

    /// Either may be null. Figures that are not current are greyed.
    void showResult(const Result* result, const Result* before, bool isCurrent);

private:
    struct Card {
        QLabel* label;
        QLabel* value;
        QLabel* note;
        QLabel* change;
    };
    std::vector<Card> cards_;
};

}  // namespace capp
