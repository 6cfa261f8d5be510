#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/report/report.h"

namespace capp {

/// Sizes are at 96 to the inch.
struct WordPicture {
    std::string png;
    double width = 0;
    double height = 0;
};

/// What takes fonts and a painter, which the core does not have.
class WordArtist {
public:
    WordArtist() = default;
    virtual ~WordArtist() = default;
    WordArtist(const WordArtist&) = delete;
    WordArtist& operator=(const WordArtist&) = delete;

    virtual WordPicture chart(const Exhibit& exhibit, double width) const = 0;
    virtual WordPicture diagram(const Diagram& diagram, double width) const = 0;
    /// Without a PNG if the bytes are no picture.
    virtual WordPicture logo(const std::string& png) const = 0;
    virtual std::vector<double> columns(const DataTable& table, double width) const = 0;
    virtual bool isRightAligned(const DataTable& table, size_t column) const = 0;
};

/// A .docx file with real headings, captions, tables and page numbers. It is replaced whole or not at all.
void writeWordFile(const Report& report, const WordArtist& artist, const std::filesystem::path& path);

}  // namespace capp
