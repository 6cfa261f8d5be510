#include "ui/document/adviser.h"

#include <algorithm>
#include <thread>

#include "core/experiments/conduct.h"
#include "core/experiments/worker_pool.h"

namespace capp {

Adviser::Adviser(Document& document, const Runner& runner) : document_(&document), runner_(&runner) {
    constexpr int pauseMs = 1500;
    pause_.setSingleShot(true);
    pause_.setInterval(pauseMs);
    connect(&pause_, &QTimer::timeout, this, &Adviser::start);
    connect(&runner, &Runner::stateChanged, this, &Adviser::follow);
}

void Adviser::setPaused(bool paused) {
    paused_ = paused;
    follow();
}

void Adviser::follow() {
    const Scenario& scenario = document_->scenario();
    if (!experiment_ || !experiment_->base.sameInputs(scenario)) {
        ticket_.reset();
        pause_.stop();
        advice_.clear();
        experiment_ = adviceExperiment(scenario);
        enter(givesAdvice(scenario) ? State::Waiting : State::None);
    }
    if (state_ != State::Waiting && state_ != State::Trying) {
        return;
    }
    if (paused_ || runner_->isRunning() || !document_->isUpToDate(document_->current())) {
        ticket_.reset();
        pause_.stop();
        enter(State::Waiting);
    } else if (state_ == State::Waiting) {
        pause_.start();
    }
}

void Adviser::start() {
    const auto job = [this, asked = *experiment_](const Task& task) {
        Experiment experiment = asked;
        // One core is left to the window.
        WorkerPool pool(experiment.base, std::max(std::thread::hardware_concurrency(), 2U) - 1, task.stop());
        Experiment soFar = asked;
        conduct(experiment, &pool, [&](const Trial& trial, size_t /*done*/, size_t /*needed*/) {
            soFar.trials.push_back(trial);
            task.post([this, trial, found = adviceOf(soFar)] {
                experiment_->trials.push_back(trial);
                advice_ = found;
                emit changed();
            });
        });
        task.post([this] { enter(State::Done); });
    };
    ticket_ = conductor_.submit(job, [this](const std::string& message, const std::string& /*key*/) {
        failure_ = message;
        enter(State::Failed);
    });
    enter(State::Trying);
}

void Adviser::enter(State state) {
    if (std::exchange(state_, state) != state) {
        emit changed();
    }
}

void Adviser::apply(const Advice& advice) {
    document_->replace(designOf(document_->scenario(), advice.settings), "Apply advice");
}

}  // namespace capp
