#include "core/common/files.h"

#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/os/disk.h"
#include "core/os/process.h"

namespace capp {

namespace fs = std::filesystem;

namespace {

[[noreturn]] void refuse(const fs::path& path, std::string_view why) {
    throw InputError(fmt::format("{}: {}", path.string(), why));
}

size_t sizeOf(const fs::path& path) {
    std::error_code error;
    const auto size = fs::file_size(path, error);
    if (error) {
        refuse(path, error == std::errc::no_such_file_or_directory ? "there is no such file"
                     : error == std::errc::is_a_directory          ? "this is a folder, not a file"
                     : error == std::errc::not_supported           ? "this is not an ordinary file"
                                                                   : error.message());
    }
    return size;
}

/// Where the path leads, even if its last link points to a file that is yet to be made.
fs::path followLinks(fs::path path) {
    constexpr int mostLinks = 40;
    std::error_code noLink;
    for (int followed = 0; fs::is_symlink(path, noLink); ++followed) {
        if (followed == mostLinks) {
            refuse(path, "this link leads round in a circle");
        }
        path = path.parent_path() / fs::read_symlink(path);
    }
    return path;
}

fs::path stagingPathFor(const fs::path& target) {
    constexpr size_t mostNameBytes = 255;
    const std::string ending = fmt::format(".{}.part", processId());
    return target.parent_path() /
           (("." + target.filename().string()).substr(0, mostNameBytes - ending.size()) + ending);
}

}  // namespace

std::string readFile(const fs::path& path) {
    if (sizeOf(path) > maxFileBytes) {
        refuse(path, fmt::format("the file is larger than the limit of {} MB", maxFileBytes / 1'000'000));
    }
    return readFileStart(path, maxFileBytes);
}

std::string readFileStart(const fs::path& path, size_t mostBytes) {
    std::string bytes(std::min(sizeOf(path), mostBytes), '\0');
    std::ifstream stream(path, std::ios::binary);
    if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
        refuse(path, "the file cannot be read: " + std::generic_category().message(errno));
    }
    if (ReadLog* log = ReadLog::innermost()) {
        log->paths_.insert(path);
    }
    return bytes;
}

ReadLog::ReadLog() : outer_(std::exchange(innermost(), this)) {}

ReadLog::~ReadLog() {
    innermost() = outer_;
}

ReadLog*& ReadLog::innermost() {
    thread_local ReadLog* log = nullptr;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables): one a thread
    return log;
}

StagedFile::StagedFile(const fs::path& target) : target_(followLinks(target)), staged_(stagingPathFor(target_)) {
    std::error_code unknown;
    const fs::file_status old = fs::status(target_, unknown);
    // Renaming would replace a device or a write-protected file without asking.
    if (fs::is_other(old)) {
        refuse(target, "this is not an ordinary file");
    }
    if (fs::exists(old) && !mayWrite(target_)) {
        fail();
    }
    file_ = std::fopen(staged_.c_str(), "wbe");
    if (file_ == nullptr) {
        fail();
    }
    if (fs::exists(old)) {  // which may be private
        fs::permissions(staged_, fs::perms::owner_read | fs::perms::owner_write, unknown);
    }
}

StagedFile::~StagedFile() {
    static_cast<void>(std::fclose(file_));
    std::error_code alreadyRenamed;
    fs::remove(staged_, alreadyRenamed);
}

void StagedFile::write(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) {
        fail();
    }
}

void StagedFile::commit() {
    copyAccess(target_, file_);
    if (!syncFile(file_) || std::rename(staged_.c_str(), target_.c_str()) != 0 ||
        !syncFolder(fs::absolute(target_).parent_path())) {
        fail();
    }
}

void StagedFile::fail() const {
    throw std::system_error(errno, std::generic_category(), fmt::format("{} cannot be written", target_.string()));
}

void writeFile(const fs::path& path, std::string_view bytes) {
    StagedFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace capp
