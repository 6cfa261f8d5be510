#include "core/common/daily_files.h"

#include <fmt/format.h>

#include "core/common/encoding.h"
#include "core/common/errors.h"
#include "core/common/files.h"

namespace capp::internal {

std::optional<std::string> joinedParts(const std::map<std::string, std::string>& parts) {
    std::string whole;
    for (const auto& [name, bytes] : parts) {
        const std::string text = decodeText(bytes, name) + "\n";
        if (!whole.empty() && !whole.starts_with(text.substr(0, text.find('\n') + 1))) {
            return std::nullopt;
        }
        whole += text.ends_with("\n\n") ? text.substr(0, text.size() - 1) : text;
    }
    return whole.empty() ? std::nullopt : std::optional(whole);
}

std::string readFileOrParts(const std::filesystem::path& path) {
    std::error_code unreadable;
    if (!std::filesystem::is_directory(path, unreadable)) {
        return readFile(path);
    }
    std::map<std::string, std::string> parts;
    size_t bytes = 0;
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(path, unreadable)) {
        if (const std::string name = entry.path().filename().string();
            entry.is_regular_file(unreadable) && !name.starts_with('.')) {
            bytes += (parts[entry.path().string()] = readFile(entry.path())).size();
        }
        if (bytes > maxFileBytes) {
            throw InputError(fmt::format("{}: this is a folder, and its files pass the limit of {} MB", path.string(),
                                         maxFileBytes / 1'000'000));
        }
    }
    if (std::optional<std::string> whole = joinedParts(parts)) {
        return std::move(*whole);
    }
    throw InputError(path.string() + ": this is a folder, and not one of files that all start with the same line");
}

}  // namespace capp::internal
