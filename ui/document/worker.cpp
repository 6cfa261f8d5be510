#include "ui/document/worker.h"

namespace capp {

void Task::post(std::function<void()> function) const {
    const auto unlessCancelled = [stop = stop_, function = std::move(function)] {
        if (!*stop) {
            function();
        }
    };
    QMetaObject::invokeMethod(worker_, unlessCancelled, Qt::QueuedConnection);
}

Worker::Worker() : thread_([this] { serve(); }) {}

Worker::~Worker() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
        for (const Queued& queued : queue_) {
            *queued.stop = true;
        }
    }
    wake_.notify_one();
    thread_.join();
}

Ticket Worker::submit(Job job, Failure failed) {
    auto stop = std::make_shared<StopFlag>(false);
    {
        const std::scoped_lock lock(mutex_);
        queue_.push_back({std::move(job), std::move(failed), stop});
    }
    wake_.notify_one();
    return {stop.get(), [stop](void* /*flag*/) { *stop = true; }};
}

void Worker::serve() {
    std::unique_lock lock(mutex_);
    while (true) {
        wake_.wait(lock, [&] { return closing_ || !queue_.empty(); });
        if (closing_) {
            return;
        }
        const Queued queued = queue_.front();
        lock.unlock();
        perform(queued);
        lock.lock();
        queue_.pop_front();
    }
}

void Worker::perform(const Queued& queued) {
    const Task task(*this, queued.stop);
    try {
        throwIfStopped(task.stop());
        queued.job(task);
    } catch (const std::exception& error) {  // Cancelled too: its report is never delivered
        const auto* input = dynamic_cast<const InputError*>(&error);
        task.post([failed = queued.failed, message = std::string(error.what()),
                   key = input != nullptr ? input->key() : ""] { failed(message, key); });
    }
}

}  // namespace capp
