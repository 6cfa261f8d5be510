// Compiled as C++17, since Clang rejects qpdf 11.3's headers as C++20.
#include "ui/export/pdf_outline.h"

#define POINTERHOLDER_TRANSITION 4  // qpdf 11 warns unless it is told that its old pointer class is not used
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

namespace capp {
namespace {

using PdfObject = QPDFObjectHandle;

void addBookmarks(QPDF& pdf, const PdfOutline& plan) {
    const auto points = [](double pixels) { return PdfObject::newInteger(qRound(0.75 * pixels)); };
    const auto fromFoot = [&](double y) { return points(plan.pageHeight - y); };
    std::vector<PdfObject> pages = pdf.getAllPages();
    PdfObject outline = pdf.makeIndirectObject(PdfObject::parse("<< /Type /Outlines >>"));
    PdfObject links = PdfObject::newArray();
    PdfObject last = PdfObject::newNull();
    for (const PdfOutline::Mark& mark : plan.marks) {
        PdfObject place = PdfObject::newArray(
            {pages.at(mark.page), PdfObject::newName("/XYZ"), points(0), fromFoot(mark.top), PdfObject::newNull()});
        PdfObject item =
            pdf.makeIndirectObject(PdfObject::newDictionary({{"/Title", PdfObject::newUnicodeString(mark.title)},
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
    outline.replaceKey("/Count", PdfObject::newInteger(static_cast<long long>(plan.marks.size())));
    pdf.getRoot().replaceKey("/Outlines", outline);
    pages.front().replaceKey("/Annots", links);
}

}  // namespace

std::string withOutline(const std::string& bytes, const PdfOutline& plan) {
    QPDF pdf;
    pdf.setSuppressWarnings(true);
    pdf.processMemoryFile("the painted pages", bytes.data(), bytes.size());
    addBookmarks(pdf, plan);
    pdf.getTrailer().getKey("/Info").replaceKey("/Author", PdfObject::newUnicodeString(plan.author));
    QPDFWriter writer(pdf);
    writer.setOutputMemory();
    writer.write();
    const std::shared_ptr<Buffer> written = writer.getBufferSharedPointer();
    return {reinterpret_cast<const char*>(written->getBuffer()), written->getSize()};
}

}  // namespace capp
