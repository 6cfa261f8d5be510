#pragma once

#include <filesystem>
#include <optional>

#include "core/project/manifest.h"

namespace capp {

/// Works out the manifest of a folder that lacks one: a folder of version 1.0, or a copy without its hidden files.
/// A file counts only if it has the exact form that capp writes, and lies beside those that come with it.
/// Where several commands have written, the preferred one is taken.
std::optional<Manifest> recogniseResults(const std::filesystem::path& folder, Producer preferred);

}  // namespace capp
