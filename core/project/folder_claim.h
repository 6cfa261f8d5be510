#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/os/disk.h"

namespace capp {

/// Marks a folder as in use while it lives, by a hidden file that it holds a lock on. What a killed program leaves
/// behind has no lock, and is cleared away.
class FolderClaim {
public:
    /// Claims of one team share a folder if they are for different members; with no team, a claim stands alone.
    /// The caller holds the folder's own FileLock. Throws InputError if the folder is in use.
    FolderClaim(const std::filesystem::path& folder, const std::string& team, const std::string& member);
    ~FolderClaim();
    FolderClaim(const FolderClaim&) = delete;
    FolderClaim& operator=(const FolderClaim&) = delete;

private:
    std::filesystem::path mark_;
    std::optional<FileLock> lock_;
};

}  // namespace capp
