#pragma once

#include <string>
#include <string_view>

namespace capp {

/// A text file's bytes as UTF-8 with "\n" line ends. Reads UTF-8, UTF-16 and UTF-32, and takes anything else for
/// Windows-1252. Throws InputError, naming the file, for bytes that are no text.
std::string decodeText(std::string_view bytes, std::string_view fileName);

bool isUtf8(std::string_view bytes);

/// Throws InputError, naming the line, where Windows-1252 is a poor guess: for a file whose words matter, not only its
/// numbers.
void checkCodePage(std::string_view bytes, std::string_view fileName);

}  // namespace capp
