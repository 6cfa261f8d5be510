#pragma once

#include <QWidget>
#include <map>
#include <optional>

#include "ui/export/report_pages.h"

namespace capp {

/// A report's pages, one below the other, for a scroll area.
class PagePreview : public QWidget {
public:
    PagePreview();

    void setPages(ReportPages pages);
    /// Null until it has some.
    const PdfPlan* plan() const { return pages_ ? &pages_->plan() : nullptr; }
    int topOf(const PdfBookmark& place) const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QRect placeOf(size_t page) const;

    std::optional<ReportPages> pages_;
    std::map<size_t, QPixmap> painted_;
};

}  // namespace capp
