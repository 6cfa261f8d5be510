#include "ui/export/pdf_file.h"

#include <QBuffer>

#define POINTERHOLDER_TRANSITION 4  // qpdf 11 warns unless it is told that its old pointer class is not used
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

#include "core/common/files.h"
#include "core/common/printable.h"
#include "ui/export/chart_export.h"

namespace capp {
namespace {

using PdfObject = QPDFObjectHandle;

/// Qt writes neither bookmarks nor links within a file.
void addBookmarks(QPDF& pdf, const PdfPlan& plan) {
    const auto points = [](double pixels) { return PdfObject::newInteger(qRound(0.75 * pixels)); };
    const auto fromFoot = [&](double y) { return points(plan.size.height() - y); };
    std::vector<PdfObject> pages = pdf.getAllPages();
    PdfObject outline = pdf.makeIndirectObject(PdfObject::parse("<< /Type /Outlines >>"));
    PdfObject links = PdfObject::newArray();
    PdfObject last = PdfObject::newNull();
    for (const PdfBookmark& mark : plan.bookmarks) {
        PdfObject place = PdfObject::newArray(
            {pages.at(mark.page), PdfObject::newName("/XYZ"), points(0), fromFoot(mark.top), PdfObject::newNull()});
        PdfObject item = pdf.makeIndirectObject(
            PdfObject::newDictionary({{"/Title", PdfObject::newUnicodeString(printable(mark.title))},
                                      {"/Parent", outline},
                                      {"/Dest", place},
                                      {"/Prev", last}}));
        last.isNull() ? outline.replaceKey("/First", item) : last.replaceKey("/Next", item);
        last = item;
        if (!mark.link.isEmpty()) {
            PdfObject link = PdfObject::parse("<< /Type /Annot /Subtype /Link /Border [0 0 0] >>");
            link.replaceKey("/Dest", place.shallowCopy());
            link.replaceKey("/Rect", PdfObject::newArray({points(mark.link.left()), fromFoot(mark.link.bottom()),
                                                          points(mark.link.right()), fromFoot(mark.link.top())}));
            links.appendItem(pdf.makeIndirectObject(link));
        }
    }
    outline.replaceKey("/Last", last);
    outline.replaceKey("/Count", PdfObject::newInteger(std::ssize(plan.bookmarks)));
    pdf.getRoot().replaceKey("/Outlines", outline);
    pages.front().replaceKey("/Annots", links);
}

}  // namespace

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
    QPDF pdf;
    pdf.setSuppressWarnings(true);
    pdf.processMemoryFile(path.c_str(), painted.data().constData(), static_cast<size_t>(painted.size()));
    addBookmarks(pdf, plan);
    pdf.getTrailer().getKey("/Info").replaceKey("/Author", PdfObject::newUnicodeString(printable(plan.author)));
    QPDFWriter writer(pdf);
    writer.setOutputMemory();
    writer.write();
    const std::shared_ptr<Buffer> bytes = writer.getBufferSharedPointer();
    writeFile(path, {reinterpret_cast<const char*>(bytes->getBuffer()), bytes->getSize()});
}

}  // namespace capp
