#pragma once

#include <cstddef>
#include <string_view>

namespace capp {

/// The most parts of a key or a table's header, and the most lists and inline tables within each other.
inline constexpr size_t maxTomlDepth = 32;

/// Throws InputError for TOML past maxTomlDepth, naming the file and line if there is a file. The parser goes one call
/// deeper for each level, so this must come first.
void checkTomlDepth(std::string_view toml, std::string_view fileName = {});

}  // namespace capp
