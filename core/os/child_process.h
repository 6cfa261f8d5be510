#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace capp {

/// Carries messages, none of them empty, both ways between a process and its child.
class Channel {
public:
    /// In a child.
    static Channel toParent();
    /// Waits so long at most, and gives the places of the channels that have a message or have lost their other side.
    /// Null ones are passed over.
    static std::vector<size_t> waitForAny(const std::vector<const Channel*>& channels,
                                          std::chrono::milliseconds patience);

    /// If the other side is gone, that shows at the next receive().
    void send(std::string_view message) const;
    /// Waits for a message. Nothing if the other side is gone.
    std::optional<std::string> receive() const;

private:
    friend class ChildProcess;
    explicit Channel(int socket) : socket_(socket) {}

    int socket_;
};

/// A program that runs for as long as this object lives.
class ChildProcess {
public:
    /// Throws std::system_error if it cannot be started.
    ChildProcess(const std::filesystem::path& program, std::string argument);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    const Channel& channel() const { return channel_; }

private:
    int id_ = 0;
    Channel channel_{-1};
};

}  // namespace capp
