#pragma once
// One table that was exported in parts, such as a file for each day.

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace capp::internal {

/// The parts one after the other, in the order of their names. Nothing unless all start with the same line.
std::optional<std::string> joinedParts(const std::map<std::string, std::string>& parts);

/// A file, or the joined files of a folder. Throws InputError.
std::string readFileOrParts(const std::filesystem::path& path);

}  // namespace capp::internal
