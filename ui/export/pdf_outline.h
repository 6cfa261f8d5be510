#pragma once

#include <QRectF>
#include <string>
#include <vector>

namespace capp {

/// What Qt cannot write into a PDF. Places are in pixels from the top left.
struct PdfOutline {
    struct Mark {
        std::string title;
        size_t page = 0;
        double top = 0;
        QRectF link;  ///< on the first page; empty for none
    };

    double pageHeight = 0;
    std::string author;
    std::vector<Mark> marks;
};

/// The PDF's bytes, with those added.
std::string withOutline(const std::string& bytes, const PdfOutline& plan);

}  // namespace capp
