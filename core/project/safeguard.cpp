#include "core/project/safeguard.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/os/disk.h"

namespace capp {
namespace {

namespace fs = std::filesystem;

void checkPlace(const fs::path& path, const fs::path& folder) {
    std::error_code unknown;
    if (!fs::is_directory(folder, unknown) || !mayWrite(folder)) {
        throw InputError(fmt::format("{}: {} is not a folder that can be written to", path.string(), folder.string()));
    }
}

}  // namespace

bool Safeguard::isInput(const fs::path& path) const {
    std::error_code absent;
    return std::ranges::any_of(inputs, [&](const fs::path& input) { return fs::equivalent(input, path, absent); });
}

void Safeguard::checkFile(const fs::path& path) const {
    std::error_code unknown;
    const fs::file_status status = fs::status(path, unknown);
    const char* fault = fs::is_directory(status)                ? "this is a folder, not a file"
                        : fs::is_other(status)                  ? "this is not an ordinary file"
                        : fs::exists(status) && !mayWrite(path) ? "this file is write-protected"
                        : !force && isInput(path)
                            ? "this is one of the command's inputs; write elsewhere, or add --force to replace it"
                            : nullptr;
    if (fault != nullptr) {
        throw InputError(fmt::format("{}: {}", path.string(), fault));
    }
    checkPlace(path, (fs::exists(status) ? fs::canonical(path) : fs::absolute(path)).parent_path());
}

void checkFolder(const fs::path& path) {
    std::error_code unknown;
    if (fs::exists(path, unknown) && !fs::is_directory(path, unknown)) {
        throw InputError(path.string() + ": this is a file, not a folder");
    }
    fs::path folder = fs::absolute(path);
    while (!fs::exists(fs::symlink_status(folder, unknown))) {
        folder = folder.parent_path();
    }
    checkPlace(path, folder);
}

}  // namespace capp
