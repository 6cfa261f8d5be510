#include "core/common/files.h"

#include <cerrno>
#include <fstream>
#include <system_error>

#include <fmt/format.h>
#include <unistd.h>

#include "core/common/errors.h"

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
    return bytes;
}

StagedFile::StagedFile(const fs::path& target) {
    std::error_code notALink;
    const fs::path real = fs::canonical(target, notALink);
    target_ = notALink ? target : real;
    staged_ = target_.parent_path() / fmt::format(".{}.{}.part", target_.filename().string(), getpid());
    // Renaming would replace a write-protected file without asking.
    if (!notALink && access(target_.c_str(), W_OK) != 0) {
        fail();
    }
    file_ = std::fopen(staged_.c_str(), "wb");
    if (file_ == nullptr) {
        fail();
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
    std::error_code isNew;
    if (const auto old = fs::status(target_, isNew); !isNew) {
        fs::permissions(staged_, old.permissions(), isNew);
    }
    if (std::fflush(file_) != 0 || fsync(fileno(file_)) != 0 || std::rename(staged_.c_str(), target_.c_str()) != 0) {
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
