#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace capp {

/// Sixteen hex digits that tell contents apart, and are the same on every machine. It is no defence against forgery.
std::string digestOf(std::string_view bytes);
/// Of a file of any size. One that cannot be read counts as empty.
std::string digestOfFile(const std::filesystem::path& path);

}  // namespace capp
