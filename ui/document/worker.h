#pragma once

#include <QObject>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>

#include "core/common/errors.h"

namespace capp {

class Worker;

/// What a job sees of the thread it runs in.
class Task {
public:
    Task(Worker& worker, std::shared_ptr<StopFlag> stop) : worker_(&worker), stop_(std::move(stop)) {}

    const StopFlag* stop() const { return stop_.get(); }
    /// Calls the function in the window's thread, unless the job has been cancelled by then.
    void post(std::function<void()> function) const;

private:
    Worker* worker_;
    std::shared_ptr<StopFlag> stop_;
};

/// Keeps a job alive: dropping or replacing it cancels the job, and nothing that the job posted is called afterwards.
using Ticket = std::shared_ptr<void>;

/// A thread that takes jobs in turn. All that solves shares one, since CBC allows one search at a time in a process.
class Worker : public QObject {
public:
    using Job = std::function<void(const Task&)>;
    /// Called in the window's thread with what the job threw. The key is that of an InputError, or empty.
    using Failure = std::function<void(const std::string& message, const std::string& key)>;

    Worker();
    ~Worker() override;
    Q_DISABLE_COPY_MOVE(Worker)

    [[nodiscard]] Ticket submit(Job job, Failure failed);

private:
    struct Queued {
        Job job;
        Failure failed;
        std::shared_ptr<StopFlag> stop;
    };
    void serve();
    void perform(const Queued& queued);

    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<Queued> queue_;  ///< the first is in hand
    bool closing_ = false;
    std::thread thread_;
};

}  // namespace capp
