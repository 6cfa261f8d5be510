#pragma once

#include <vector>

#include "ui/export/report_pages.h"
#include "ui/export/text_block.h"

namespace capp {

inline constexpr QSizeF a4Page(793.7, 1122.5);
inline constexpr QRectF typeArea(64, 56, a4Page.width() - 128, a4Page.height() - 126);

/// Sets sections one below the other, and starts a page when the next thing does not fit.
class Typesetter {
public:
    /// Gives where its heading went, counting from the first page that was set.
    PdfBookmark add(const Section& section);
    const std::vector<std::vector<ReportPages::Painting>>& pages() const { return pages_; }

private:
    struct Row {
        std::vector<TextBlock> cells;
        double height = 0;
        bool isGroup = false;
    };
    struct Grid {
        std::vector<double> widths;
        Row headings{};
        std::vector<Row> rows{};
    };

    /// What setting it would come to.
    Typesetter trial(const Section& section, double scale) const;
    PdfBookmark set(const Section& section);
    void set(const Paragraph& paragraph);
    void set(const Exhibit& exhibit);
    void set(const Diagram& diagram);
    void setLines(const TextBlock& text, double indent, const QColor& colour);
    void setTable(const DataTable& table);
    void setRow(const Row& row, const std::vector<double>& widths, bool isHeading);
    static Grid gridOf(const DataTable& table);
    /// How much of it must be on the page where it starts.
    double leastHeight(const Block& block) const;

    bool fits(double height) const { return y_ + height <= typeArea.bottom() + 0.5; }
    void makeRoom(double height);
    void newPage();
    QRectF take(double height, double gap = 0);
    void put(ReportPages::Painting painting) { pages_.back().push_back(std::move(painting)); }

    std::vector<std::vector<ReportPages::Painting>> pages_;
    double y_ = typeArea.bottom();  ///< so the first section starts a page
    double scale_ = 1;              ///< of the heights of pictures
};

}  // namespace capp
