#include "core/experiments/worker_pool.h"

#include <algorithm>
#include <chrono>
#include <deque>
#include <optional>
#include <utility>

#include "core/experiments/kinds.h"
#include "core/experiments/messages.h"
#include "core/os/child_process.h"
#include "core/os/process.h"

namespace capp {
namespace {

constexpr int mostAttempts = 3;
constexpr std::chrono::milliseconds stopCheckInterval(5);

std::filesystem::path usualWorker() {
    const std::filesystem::path own = runningProgram();
    return own.filename() == "capp-studio" ? own : own.parent_path() / "capp";
}

}  // namespace

struct WorkerPool::Attempt {
    Job job;
    int number = 1;
};

class WorkerPool::Process {
public:
    Process(const std::filesystem::path& program, const std::string& base) : child_(program, "worker") {
        channel().send(base);
    }

    const Channel& channel() const { return child_.channel(); }
    bool isBusy() const { return inHand_.has_value(); }
    /// If the worker is dead, that shows when its answer is read.
    void begin(Attempt attempt) { channel().send(toJson(Trial{inHand_.emplace(std::move(attempt)).job})); }
    Attempt end() { return *std::exchange(inHand_, std::nullopt); }

private:
    ChildProcess child_;
    std::optional<Attempt> inHand_;
};

WorkerPool::WorkerPool(const Scenario& base, size_t workers, const StopFlag* stop, std::filesystem::path program)
    : base_(packScenario(base)),
      stop_(stop),
      program_(program.empty() ? usualWorker() : std::move(program)),
      processes_(workers > 0 ? workers : usableCores()) {}

WorkerPool::~WorkerPool() = default;

void WorkerPool::perform(const std::vector<Job>& jobs, const std::function<void(const Trial&)>& done) {
    std::deque<Attempt> waiting;
    std::ranges::transform(jobs, std::back_inserter(waiting), [](const Job& job) { return Attempt{job}; });
    for (size_t open = jobs.size(); open > 0;) {
        std::vector<const Channel*> watched;
        for (auto& process : processes_) {
            if (!waiting.empty() && !(process && process->isBusy())) {
                process = process ? std::move(process) : std::make_unique<Process>(program_, base_);
                process->begin(waiting.front());
                waiting.pop_front();
            }
            watched.push_back(process && process->isBusy() ? &process->channel() : nullptr);
        }
        const std::vector<size_t> ready = Channel::waitForAny(watched, stopCheckInterval);
        throwIfStopped(stop_);
        for (const size_t i : ready) {
            const auto answer = watched[i]->receive();
            Attempt attempt = processes_[i]->end();
            if (!answer) {
                processes_[i].reset();
            }
            if (!answer && attempt.number++ < mostAttempts) {
                waiting.push_front(attempt);
                continue;
            }
            done(answer ? trialFromJson(*answer) : Trial{attempt.job, {}, "its worker crashed three times"});
            --open;
        }
    }
}

void serveJobs(const StopFlag& stop) {
    const Channel parent = Channel::toParent();
    const auto packed = parent.receive();
    if (!packed) {
        throw InputError("studies start workers themselves; see `capp sweep --help`");
    }
    const Scenario base = unpackScenario(*packed);
    while (const auto message = parent.receive()) {
        Trial trial = trialFromJson(*message);
        try {
            trial.values = capp::perform(base, trial.job, &stop);
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            trial.error = error.what();
        }
        parent.send(toJson(trial));
    }
}

}  // namespace capp
