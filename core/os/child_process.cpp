#include "core/os/child_process.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <iterator>
#include <system_error>

#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace capp {
namespace {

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

}  // namespace

Channel Channel::toParent() {
    return Channel(STDIN_FILENO);
}

std::vector<size_t> Channel::waitForAny(const std::vector<const Channel*>& channels,
                                        std::chrono::milliseconds patience) {
    std::vector<pollfd> watched;
    std::ranges::transform(channels, std::back_inserter(watched), [](const Channel* channel) {
        return pollfd{channel != nullptr ? channel->socket_ : -1, POLLIN, 0};
    });
    poll(watched.data(), watched.size(), static_cast<int>(patience.count()));
    std::vector<size_t> ready;
    for (size_t i = 0; i < watched.size(); ++i) {
        if (watched[i].revents != 0) {
            ready.push_back(i);
        }
    }
    return ready;
}

// Each message is its length and then its bytes.
void Channel::send(std::string_view message) const {
    std::string bytes(sizeof(size_t), '\0');
    const size_t length = message.size();
    std::memcpy(bytes.data(), &length, sizeof length);
    bytes += message;
    for (std::string_view rest = bytes; !rest.empty();) {
        const ssize_t sent = ::send(socket_, rest.data(), rest.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return;
        }
        rest.remove_prefix(static_cast<size_t>(std::max<ssize_t>(sent, 0)));
    }
}

std::optional<std::string> Channel::receive() const {
    size_t length = 0;
    std::string message(receiveBytes(socket_, &length, sizeof length) ? length : 0, '\0');
    return !message.empty() && receiveBytes(socket_, message.data(), length) ? std::optional(std::move(message))
                                                                             : std::nullopt;
}

ChildProcess::ChildProcess(const std::filesystem::path& program, std::string argument) {
    std::string name = program;
    const std::string failure = name + " cannot be started as a " + argument;
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        throw std::system_error(errno, std::generic_category(), failure);
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    const std::array<char*, 3> words{name.data(), argument.data(), nullptr};
    const int error = posix_spawn(&id_, name.c_str(), &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        throw std::system_error(error, std::generic_category(), failure);
    }
    channel_ = Channel(ends[0]);
}

ChildProcess::~ChildProcess() {
    close(channel_.socket_);
    kill(id_, SIGKILL);
    waitpid(id_, nullptr, 0);
}

}  // namespace capp
