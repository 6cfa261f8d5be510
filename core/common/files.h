#pragma once

#include <cstdio>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>

namespace capp {

inline constexpr size_t maxFileBytes = 200'000'000;

/// A whole file. Throws InputError if it is missing, unreadable or past maxFileBytes.
std::string readFile(const std::filesystem::path& path);
/// At most so many bytes from the start of a file of any size.
std::string readFileStart(const std::filesystem::path& path, size_t mostBytes);

/// While it lives, it notes each file that those two read in this thread. A command thus knows all its inputs, by
/// whatever way they were named.
class ReadLog {
public:
    ReadLog();
    ~ReadLog();
    ReadLog(const ReadLog&) = delete;
    ReadLog& operator=(const ReadLog&) = delete;

    const std::set<std::filesystem::path>& paths() const { return paths_; }

private:
    friend std::string readFileStart(const std::filesystem::path& path, size_t mostBytes);
    static ReadLog*& innermost();

    ReadLog* outer_;
    std::set<std::filesystem::path> paths_;
};

/// A file that takes its place whole or not at all: it is written beside its target, and renamed over it by commit().
/// A link is followed, and a file that was there passes on its owner, group and mode.
class StagedFile {
public:
    explicit StagedFile(const std::filesystem::path& target);
    ~StagedFile();
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;

    /// Where the content lies until commit(), for a library that writes by name.
    const std::filesystem::path& path() const { return staged_; }
    /// The place that it takes, behind any links.
    const std::filesystem::path& target() const { return target_; }
    void write(std::string_view bytes);
    void commit();

private:
    [[noreturn]] void fail() const;

    std::filesystem::path target_;
    std::filesystem::path staged_;
    std::FILE* file_ = nullptr;
};

void writeFile(const std::filesystem::path& path, std::string_view bytes);

}  // namespace capp
