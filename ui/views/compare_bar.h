#pragma once

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QToolButton>
#include <optional>
#include <set>
#include <vector>

#include "ui/document/document.h"

namespace capp {

/// What the Compare tab shows: which scenario the others are set against, and which are hidden.
class CompareBar : public QWidget {
    Q_OBJECT

public:
    explicit CompareBar(Document& document);

    /// Of the scenarios in sight that have run and are of the current one's kind, the baseline first.
    std::vector<ResultPtr> results() const;
    void refresh();

signals:
    void changed();

private:
    /// Of the current scenario's kind, the baseline first.
    std::vector<Document::Entry> comparable() const;
    void fillMenu(QMenu& menu);

    Document* document_;
    std::optional<int> baseline_;
    std::set<int> hidden_;
    QComboBox* baselines_;
    QToolButton* adopt_;
    QLabel* note_;
};

}  // namespace capp
