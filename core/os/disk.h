#pragma once

// What std::filesystem cannot ask of the operating system.

#include <cstdio>
#include <filesystem>

namespace capp {

/// Whether this user may change the file, or make files in the folder. If not, errno says why.
bool mayWrite(const std::filesystem::path& path);

/// Waits until what was written is on the disk. If it is not, errno says why.
[[nodiscard]] bool syncFile(std::FILE* file);
/// The same for the names in a folder. True as well where the folder cannot be synced at all.
[[nodiscard]] bool syncFolder(const std::filesystem::path& folder);

/// Gives an open file the owner, group, mode and access list of another, as far as this user and the disk allow.
void copyAccess(const std::filesystem::path& from, std::FILE* to);

/// Keeps others who ask for it off a file or folder. It ends with the object or the process, however that ends.
/// On a disk that has no locks, everyone gets it.
class FileLock {
public:
    enum class Waiting { No, Yes };

    /// A path that names nothing becomes an empty file.
    FileLock(const std::filesystem::path& path, Waiting waiting);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    bool isHeldByAnother() const { return isHeldByAnother_; }

private:
    int descriptor_;
    bool isHeldByAnother_ = false;
};

}  // namespace capp
