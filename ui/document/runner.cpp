#include "ui/document/runner.h"

#include <algorithm>
#include <chrono>
#include <functional>

#include "core/common/text.h"
#include "core/scenario/validation.h"
#include "core/systems/systems.h"
#include "ui/theme/theme.h"

namespace capp {
namespace {

/// Posts copies of the result as it grows: soon at first, and never so often that copying or painting holds things up.
void simulateInSteps(const Scenario& scenario, const Task& task,
                     const std::function<void(const ResultPtr&, const std::vector<Finding>&)>& receive) {
    using Clock = std::chrono::steady_clock;
    const auto send = [&](Result result) {
        const std::vector<Finding> findings = result.isComplete() ? findingsOf(result) : std::vector<Finding>();
        task.post(
            [receive, findings, copy = std::make_shared<const Result>(std::move(result))] { receive(copy, findings); });
    };
    const auto delivered = std::make_shared<std::atomic<bool>>(true);
    Clock::time_point next = Clock::now() + std::chrono::milliseconds(30);
    send(simulate(
        scenario,
        [&](const Result& soFar, auto /*cars*/) {
            if (const auto now = Clock::now(); now >= next && !soFar.isComplete() && delivered->exchange(false)) {
                send(soFar);
                task.post([delivered] { *delivered = true; });
                next = now + std::max<Clock::duration>(std::chrono::milliseconds(80), 30 * (Clock::now() - now));
            }
        },
        task.stop()));
}

}  // namespace

Runner::Runner(Document& document, Worker& worker) : document_(&document), worker_(&worker) {
    connect(&document, &Document::scenariosChanged, this, &Runner::follow);
    connect(&document, &Document::wasReset, this, [this] {
        waiting_.clear();
        abandon();
        // A project opens with the results that it was saved with, whatever they are.
        followed_ = document_->shown() ? std::optional(document_->current()) : std::nullopt;
        fault_.reset();
    });
}

void Runner::setLive(bool live) {
    live_ = live;
    followed_.reset();
    follow();
}

void Runner::follow() {
    const Document::Entry& entry = document_->current();
    const auto isSame = [&](const std::optional<Document::Entry>& other) {
        return other && other->id == entry.id && other->scenario.sameInputs(entry.scenario);
    };
    const bool changed = !isSame(followed_);
    followed_ = entry;
    const std::vector<InputError> conflicts = conflictsIn(entry.scenario);
    if (changed || !conflicts.empty()) {
        fault_ = conflicts.empty() ? std::nullopt : std::optional(conflicts.front());
    }
    if (changed && live_ && !isSame(inHand_)) {
        waiting_.clear();
        abandon();
        if (!fault_ && !document_->isUpToDate(entry)) {
            start(entry);
        }
    }
    emit stateChanged();
}

void Runner::run() {
    waiting_.clear();
    start(document_->current());
}

void Runner::runAll() {
    waiting_.clear();
    std::ranges::transform(document_->entries(), std::back_inserter(waiting_), &Document::Entry::id);
    if (!isRunning()) {
        startNext();
    }
}

void Runner::startNext() {
    while (!waiting_.empty() && !isRunning()) {
        const auto entry = std::ranges::find(document_->entries(), waiting_.front(), &Document::Entry::id);
        waiting_.pop_front();
        if (entry != document_->entries().end() && !document_->isUpToDate(*entry)) {
            start(*entry);
        }
    }
    emit stateChanged();
}

void Runner::start(const Document::Entry& entry) {
    ticket_.reset();
    if (inHand_) {
        document_->setPartial(inHand_->id, nullptr);
    }
    inHand_ = entry;
    if (entry.id == document_->current().id) {
        fault_.reset();
    }
    clock_.start();
    ticket_ = worker_->submit(
        [this, scenario = entry.scenario](const Task& task) {
            simulateInSteps(scenario, task, std::bind_front(&Runner::receive, this));
        },
        [this](const std::string& message, const std::string& key) {
            const bool isCurrent = inHand_->id == document_->current().id;
            fault_ = isCurrent ? InputError(message, key) : InputError(inHand_->scenario.name() + ": " + message);
            abandon();
            startNext();
        });
    emit progressed(0, "Simulating");
    emit stateChanged();
}

std::vector<Finding> Runner::findings(const ResultPtr& result) const {
    return result == judged_.lock() ? findings_ : findingsOf(*result);
}

void Runner::receive(const ResultPtr& result, const std::vector<Finding>& findings) {
    const double seconds = static_cast<double>(clock_.elapsed()) / 1000;
    document_->setPartial(inHand_->id, result);
    if (!result->isComplete()) {
        const double fraction = static_cast<double>(result->steps.size()) / static_cast<double>(result->axis.count);
        emit progressed(fraction, "Simulating: " + qs(progressWords(fraction, seconds)));
        return;
    }
    judged_ = result;
    findings_ = findings;
    document_->keepPartial(std::exchange(inHand_, std::nullopt)->id);
    emit finished(seconds);
    startNext();
}

void Runner::abandon() {
    ticket_.reset();
    if (inHand_) {
        document_->setPartial(std::exchange(inHand_, std::nullopt)->id, nullptr);
    }
}

void Runner::stop() {
    ticket_.reset();
    waiting_.clear();
    if (inHand_) {
        document_->keepPartial(std::exchange(inHand_, std::nullopt)->id);
    }
    emit stateChanged();
}

}  // namespace capp
