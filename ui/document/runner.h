#pragma once

#include <QElapsedTimer>
#include <deque>
#include <optional>

#include "core/results/figures.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"

namespace capp {

/// Simulates the document's scenarios in the worker thread, one at a time, and hands it the results as they grow.
class Runner : public QObject {
    Q_OBJECT

public:
    Runner(Document& document, Worker& worker);

    /// With Live on, an edit cancels the run in hand and starts another.
    void setLive(bool live);
    bool isRunning() const { return inHand_.has_value(); }
    /// Why the current scenario cannot run, or its run failed.
    const std::optional<InputError>& fault() const { return fault_; }

    void run();
    /// Every scenario whose result is missing or out of date.
    void runAll();
    /// What has been simulated so far is kept.
    void stop();

    /// Those of the last run were found on the worker, where they hold nobody up.
    std::vector<Finding> findings(const ResultPtr& result) const;

signals:
    void stateChanged();
    void progressed(double fraction, const QString& words);
    void finished(double seconds);

private:
    void follow();
    void start(const Document::Entry& entry);
    void startNext();
    void abandon();
    void receive(const ResultPtr& result, const std::vector<Finding>& findings);

    Document* document_;
    Worker* worker_;
    bool live_ = true;
    std::optional<Document::Entry> inHand_;
    std::optional<Document::Entry> followed_;
    std::optional<InputError> fault_;
    std::deque<int> waiting_;
    QElapsedTimer clock_;
    Ticket ticket_;
    std::weak_ptr<const Result> judged_;
    std::vector<Finding> findings_;
};

}  // namespace capp
