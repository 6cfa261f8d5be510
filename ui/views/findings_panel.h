#pragma once

#include <QFrame>
#include <QToolButton>
#include <vector>

#include "core/results/figures.h"

namespace capp {

/// The most serious finding, and on request all of them, each with a link to its days.
class FindingsPanel : public QFrame {
    Q_OBJECT

public:
    FindingsPanel();

    void setFindings(std::vector<Finding> findings);

signals:
    void stepsPicked(capp::StepRange steps);
    void remedyPicked(const std::vector<std::string>& settings);

private:
    void rebuild();

    std::vector<Finding> findings_;
    QWidget* rows_;
    QToolButton* more_;
};

}  // namespace capp
