#pragma once

#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>
#include <QWidget>

#include "ui/document/adviser.h"

namespace capp {

class HeadlineRow;

/// The top of the Overview tab: the verdict, the figures that a decision rests on, and the advice.
class Overview : public QWidget {
    Q_OBJECT

public:
    explicit Overview(Adviser& adviser);

    /// Either result may be null. The findings are the verdict and what it turns on, which not every kind of system
    /// gives.
    void showResult(const ResultPtr& result, const ResultPtr& before, std::span<const Finding> verdict, bool isCurrent);

signals:
    void assumptionsAsked();
    void optimiseAsked();

private:
    void refreshAdvice();
    QString adviceStatus() const;

    Adviser* adviser_;
    QLabel* verdict_;
    QLabel* turns_;
    QLabel* control_;
    QToolButton* bestControl_;
    std::vector<std::string> bestSettings_;
    HeadlineRow* cards_;
    QFrame* adviceCard_;
    QLabel* status_;
    QToolButton* more_;
    QToolButton* restore_;
    QVBoxLayout* rows_;
    std::vector<std::string> listed_;  ///< the texts of the rows
};

}  // namespace capp
