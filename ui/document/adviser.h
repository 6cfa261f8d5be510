#pragma once

#include <QObject>
#include <QTimer>
#include <optional>
#include <vector>

#include "core/experiments/advice.h"
#include "ui/document/document.h"
#include "ui/document/runner.h"
#include "ui/document/worker.h"

namespace capp {

/// Tries changes to the current scenario by real runs in worker processes, once it has run and edits have paused.
class Adviser : public QObject {
    Q_OBJECT

public:
    enum class State { None, Waiting, Trying, Done, Failed };

    Adviser(Document& document, const Runner& runner);

    State state() const { return state_; }
    /// Of the current scenario, as far as it has come; the largest saving first.
    const std::vector<Advice>& advice() const { return advice_; }
    size_t changesTried() const {
        return experiment_ && !experiment_->trials.empty() ? experiment_->trials.size() - 1 : 0;
    }
    /// With its trials so far.
    const std::optional<Experiment>& experiment() const { return experiment_; }
    const std::string& failure() const { return failure_; }

    /// It waits while a study needs the cores.
    void setPaused(bool paused);
    /// Undo takes it back.
    void apply(const Advice& advice);
    /// Hides it, and all advice that makes the same changes. The project remembers that.
    void dismiss(const Advice& advice);
    size_t dismissedCount() const { return dismissed_; }
    void restoreDismissed();

signals:
    void changed();

private:
    void follow();
    void start();
    void enter(State state);
    void gather();

    Document* document_;
    const Runner* runner_;
    State state_ = State::None;
    bool paused_ = false;
    std::optional<Experiment> experiment_;
    std::vector<Advice> advice_;
    size_t dismissed_ = 0;
    std::string failure_;
    QTimer pause_;
    Worker conductor_;
    Ticket ticket_;
};

}  // namespace capp
