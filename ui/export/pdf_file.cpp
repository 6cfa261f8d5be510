#include "ui/export/pdf_file.h"

#include <QBuffer>

#include "core/common/files.h"
#include "core/common/printable.h"
#include "ui/export/chart_export.h"
#include "ui/export/pdf_outline.h"

namespace capp {

void writePdf(const PdfPlan& plan, const std::function<void(const Canvas&, size_t page)>& paint,
              const std::filesystem::path& path) {
    QBuffer painted;
    painted.open(QIODevice::WriteOnly);
    {
        QPdfWriter device(&painted);
        preparePdf(device, plan.size, plan.title);
        QPainter painter(&device);
        for (size_t page = 0; page < plan.pages; ++page) {
            if (page > 0) {
                device.newPage();
            }
            paint({painter, Theme::light()}, page);
        }
    }
    PdfOutline outline{static_cast<double>(plan.size.height()), printable(plan.author), {}};
    for (const PdfBookmark& mark : plan.bookmarks) {
        outline.marks.push_back({printable(mark.title), mark.page, mark.top, mark.link});
    }
    writeFile(path, withOutline(painted.data().toStdString(), outline));
}

}  // namespace capp
