#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace capp {

/// As character data or as the value of an attribute.
std::string xmlText(std::string_view text);

/// The parts of a .docx file that differ between reports, as WordprocessingML.
struct WordParts {
    std::string title;
    std::string author;
    std::string body{};
    std::string footer{};
    std::vector<std::string> pngs{};  ///< the body calls the first "picture1"
};

/// The width between the margins, at 96 to the inch.
inline constexpr double wordTextWidth = 665;

/// Adds the styles, the page and the rest that such a file needs.
void writeWordPackage(const WordParts& parts, const std::filesystem::path& path);

}  // namespace capp
