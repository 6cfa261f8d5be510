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
    connect(&document, &Document::wasReset, this, &Adviser::gather);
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
        dismissed_ = 0;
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
        conduct(experiment, &pool, [&](const Trial& trial, size_t /*done*/, size_t /*needed*/) {
            task.post([this, trial] {
                experiment_->trials.push_back(trial);
                gather();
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

void Adviser::gather() {
    if (experiment_) {
        advice_ = internal::adviceOf(*experiment_, document_->settings());
        dismissed_ = internal::dismissedCount(*experiment_, document_->settings());
        emit changed();
    }
}

void Adviser::dismiss(const Advice& advice) {
    std::map<std::string, std::string> settings = document_->settings();
    document_->setSetting(internal::dismissedAdviceSetting,
                          internal::dismissing(settings[internal::dismissedAdviceSetting], advice));
    gather();
}

void Adviser::restoreDismissed() {
    document_->setSetting(internal::dismissedAdviceSetting, {});
    gather();
}

}  // namespace capp
