#pragma once

#include <QRectF>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "ui/charts/canvas.h"

namespace capp {

struct PdfBookmark {
    std::string title;
    size_t page = 0;
    double top = 0;
    QRectF link{};  ///< on the first page, if something there leads to it
};

/// Sizes are at 96 to the inch.
struct PdfPlan {
    std::string title;
    std::string author;
    QSizeF size;
    size_t pages = 0;
    std::vector<PdfBookmark> bookmarks{};
};

/// On white. The file is replaced whole or not at all.
void writePdf(const PdfPlan& plan, const std::function<void(const Canvas&, size_t page)>& paint,
              const std::filesystem::path& path);

}  // namespace capp
