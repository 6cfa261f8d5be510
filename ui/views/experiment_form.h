#pragma once

#include <QComboBox>
#include <QLabel>
#include <QSpinBox>
#include <QVBoxLayout>

#include "core/experiments/experiment.h"

namespace capp {

/// The settings of an experiment: its kind, the inputs that it varies, its limits and its number of runs.
class ExperimentForm : public QWidget {
    Q_OBJECT

public:
    ExperimentForm();

    /// Starts over with the usual settings if the scenario has other devices than before, or other sizes while the user
    /// has changed nothing here.
    void setScenario(const Scenario& scenario);
    void setKind(std::string_view id);
    /// Throws InputError for text that is no number.
    Experiment experiment() const;

private:
    const ExperimentKind& kind() const { return experimentKinds()[static_cast<size_t>(kind_->currentIndex())]; }
    void startOver();
    void showEvent(QShowEvent* event) override;
    /// As text, to tell whether the user has changed any.
    QStringList entries() const;
    void addInput(std::string_view key);
    void addLimit(std::string_view figure, double limit);

    std::optional<Scenario> scenario_;
    std::optional<Scenario> suggestedFor_;
    QStringList suggested_;
    QComboBox* kind_;
    QLabel* help_;
    QWidget* inputBox_;
    QWidget* limitBox_;
    QWidget* runsBox_;
    QVBoxLayout* inputs_;
    QVBoxLayout* limits_;
    QLabel* runsLabel_;
    QSpinBox* runs_;
};

}  // namespace capp
