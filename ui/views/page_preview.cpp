#include "ui/views/page_preview.h"

#include <QPaintEvent>

namespace capp {
namespace {

constexpr double previewScale = 0.8;
constexpr int pageGap = 12;

}  // namespace

PagePreview::PagePreview() {
    setObjectName("preview");
    setAccessibleName("Preview of the report");
}

void PagePreview::setPages(ReportPages pages) {
    pages_ = std::move(pages);
    painted_.clear();
    const QRect last = placeOf(pages_->plan().pages - 1);
    setFixedSize(last.right() + pageGap, last.bottom() + pageGap);
    update();
}

QRect PagePreview::placeOf(size_t page) const {
    const QSize paper = (pages_->plan().size * previewScale).toSize();
    return {QPoint(pageGap, pageGap + static_cast<int>(page) * (paper.height() + pageGap)), paper};
}

int PagePreview::topOf(const PdfBookmark& place) const {
    return placeOf(place.page).top() + qRound(previewScale * place.top) - pageGap;
}

void PagePreview::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    for (size_t page = 0; pages_ && page < pages_->plan().pages; ++page) {
        const QRect place = placeOf(page);
        if (!place.intersects(event->rect())) {
            continue;
        }
        QPixmap& picture = painted_[page];
        if (picture.isNull()) {
            picture = QPixmap(place.size() * devicePixelRatioF());
            picture.setDevicePixelRatio(devicePixelRatioF());
            picture.fill(Qt::white);
            QPainter onPaper(&picture);
            onPaper.scale(previewScale, previewScale);
            pages_->paint({onPaper, Theme::light()}, page);
        }
        painter.drawPixmap(place.topLeft(), picture);
        painter.setPen(Theme::current().border);
        painter.drawRect(place.adjusted(0, 0, -1, -1));
    }
}

}  // namespace capp
