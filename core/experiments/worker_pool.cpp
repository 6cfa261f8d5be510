#include "core/experiments/worker_pool.h"

#include <array>
#include <csignal>
#include <cstring>
#include <deque>
#include <system_error>
#include <thread>

#include <poll.h>
#include <sched.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/experiments/kinds.h"
#include "core/experiments/messages.h"

namespace capp {
namespace {

constexpr int mostAttempts = 3;

/// Each message is its length and then its bytes. False if the other side is gone.
bool sendMessage(int socket, std::string_view message) {
    std::string bytes(sizeof(size_t), '\0');
    const size_t length = message.size();
    std::memcpy(bytes.data(), &length, sizeof length);
    bytes += message;
    for (std::string_view rest = bytes; !rest.empty();) {
        const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return false;
        }
        rest.remove_prefix(static_cast<size_t>(std::max<ssize_t>(sent, 0)));
    }
    return true;
}

bool receiveBytes(int socket, void* target, size_t count) {
    for (size_t have = 0; have < count;) {
        const ssize_t got = recv(socket, static_cast<char*>(target) + have, count - have, 0);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return false;
        }
        have += static_cast<size_t>(std::max<ssize_t>(got, 0));
    }
    return true;
}

std::optional<std::string> receiveMessage(int socket) {
    size_t length = 0;
    std::string message(receiveBytes(socket, &length, sizeof length) ? length : 0, '\0');
    return !message.empty() && receiveBytes(socket, message.data(), length) ? std::optional(std::move(message))
                                                                            : std::nullopt;
}

size_t usableCores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<size_t>(CPU_COUNT(&cores)) : 1;
}

}  // namespace

struct WorkerPool::Attempt {
    Job job;
    int number = 1;
};

class WorkerPool::Process {
public:
    Process(const std::filesystem::path& program, const std::string& base) {
        std::array<int, 2> ends{};
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
            throw std::system_error(errno, std::generic_category(), "a worker cannot be started");
        }
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
        std::string name = program;
        std::string command = "worker";
        const std::array<char*, 3> words{name.data(), command.data(), nullptr};
        const int error = posix_spawn(&id_, name.c_str(), &actions, nullptr, words.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        socket_ = ends[0];
        if (error != 0) {
            close(socket_);
            throw std::system_error(error, std::generic_category(), name + " cannot be started as a worker");
        }
        sendMessage(socket_, base);
    }

    ~Process() {
        close(socket_);
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    int socket() const { return socket_; }
    bool isBusy() const { return inHand_.has_value(); }
    /// If the worker is dead, that shows when its answer is read.
    void begin(Attempt attempt) { sendMessage(socket_, toJson(Trial{inHand_.emplace(std::move(attempt)).job})); }
    Attempt end() { return *std::exchange(inHand_, std::nullopt); }

private:
    pid_t id_ = 0;
    int socket_ = -1;
    std::optional<Attempt> inHand_;
};

WorkerPool::WorkerPool(const Scenario& base, size_t workers, const StopFlag* stop, std::filesystem::path program)
    : base_(packScenario(base)),
      stop_(stop),
      program_(program.empty() ? std::filesystem::read_symlink("/proc/self/exe").replace_filename("capp")
                               : std::move(program)),
      processes_(workers > 0 ? workers : usableCores()) {}

WorkerPool::~WorkerPool() = default;

void WorkerPool::perform(const std::vector<Job>& jobs, const std::function<void(const Trial&)>& done) {
    std::deque<Attempt> waiting;
    std::ranges::transform(jobs, std::back_inserter(waiting), [](const Job& job) { return Attempt{job}; });
    for (size_t open = jobs.size(); open > 0;) {
        std::vector<pollfd> watched;
        for (auto& process : processes_) {
            if (!waiting.empty() && !(process && process->isBusy())) {
                process = process ? std::move(process) : std::make_unique<Process>(program_, base_);
                process->begin(waiting.front());
                waiting.pop_front();
            }
            watched.push_back({process && process->isBusy() ? process->socket() : -1, POLLIN, 0});
        }
        poll(watched.data(), watched.size(), 50);
        throwIfStopped(stop_);
        for (size_t i = 0; i < watched.size(); ++i) {
            if (watched[i].revents == 0) {
                continue;
            }
            const auto answer = receiveMessage(watched[i].fd);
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
    const auto packed = receiveMessage(STDIN_FILENO);
    if (!packed) {
        throw InputError("studies start workers themselves; see `capp sweep --help`");
    }
    const Scenario base = unpackScenario(*packed);
    while (const auto message = receiveMessage(STDIN_FILENO)) {
        Trial trial = trialFromJson(*message);
        try {
            trial.values = capp::perform(base, trial.job, &stop);
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            trial.error = error.what();
        }
        sendMessage(STDIN_FILENO, toJson(trial));
    }
}

}  // namespace capp
