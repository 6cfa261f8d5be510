#include "core/os/disk.h"

#include <cerrno>
#include <string>

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace capp {
namespace {

int openForLocking(const std::filesystem::path& path) {
    // NFS locks only what is open for writing, which a folder or another user's file cannot be.
    const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, DEFFILEMODE);
    return descriptor >= 0 ? descriptor : open(path.c_str(), O_RDONLY | O_CLOEXEC);
}

}  // namespace

bool mayWrite(const std::filesystem::path& path) {
    return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

bool syncFile(std::FILE* file) {
    return std::fflush(file) == 0 && fsync(fileno(file)) == 0;
}

bool syncFolder(const std::filesystem::path& folder) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno == EACCES;
    }
    const int error = fsync(descriptor) == 0 ? 0 : errno;
    close(descriptor);
    errno = error;
    return error == 0 || error == EINVAL || error == ENOTSUP;
}

void copyAccess(const std::filesystem::path& from, std::FILE* to) {
    struct stat old {};
    if (stat(from.c_str(), &old) != 0) {
        return;
    }
    const int descriptor = fileno(to);
    // Only root may give a file away, but each member of a group may give it to that group.
    const bool hasGroup =
        fchown(descriptor, old.st_uid, old.st_gid) == 0 || fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
    constexpr const char* accessList = "system.posix_acl_access";
    std::string list(XATTR_SIZE_MAX, '\0');
    if (const ssize_t size = getxattr(from.c_str(), accessList, list.data(), list.size()); size > 0) {
        fsetxattr(descriptor, accessList, list.data(), static_cast<size_t>(size), 0);
    }
    // Another group must not inherit the old one's rights, so it gets those of everyone.
    const mode_t mode = old.st_mode & ALLPERMS;
    fchmod(descriptor, hasGroup ? mode : (mode & ~mode_t{S_IRWXG}) | (mode & S_IRWXO) << 3U);
}

FileLock::FileLock(const std::filesystem::path& path, Waiting waiting) : descriptor_(openForLocking(path)) {
    while (flock(descriptor_, waiting == Waiting::Yes ? LOCK_EX : LOCK_EX | LOCK_NB) != 0) {
        if (errno != EINTR) {
            isHeldByAnother_ = errno == EWOULDBLOCK;
            return;
        }
    }
}

FileLock::~FileLock() {
    close(descriptor_);
}

}  // namespace capp
