#pragma once

#include <atomic>
#include <stdexcept>
#include <string>
#include <utility>

namespace capp {

/// Something the user can put right. The message names the cause and the place.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& message, std::string key = {})
        : std::runtime_error(message), key_(std::move(key)) {}

    /// The scenario key at fault, where there is one, so that a form can mark its field.
    const std::string& key() const { return key_; }

private:
    std::string key_;
};

/// Thrown out of work whose stop flag was raised.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("stopped") {}
};

using StopFlag = std::atomic<bool>;

inline void throwIfStopped(const StopFlag* stop) {
    if (stop != nullptr && stop->load(std::memory_order_relaxed)) {
        throw Cancelled();
    }
}

}  // namespace capp
