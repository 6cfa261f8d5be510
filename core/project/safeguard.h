#pragma once

#include <filesystem>
#include <set>

namespace capp {

/// What a command must leave alone when it writes.
struct Safeguard {
    std::set<std::filesystem::path> inputs{};
    bool force = false;  ///< the user allows inputs and other people's files to be replaced

    /// Under any spelling, and through any link.
    bool isInput(const std::filesystem::path& path) const;
    /// Throws InputError unless a file that the user named outright can and may be written.
    void checkFile(const std::filesystem::path& path) const;
};

/// Throws InputError unless the path is a folder that can be written to, or could be made one.
void checkFolder(const std::filesystem::path& path);

}  // namespace capp
