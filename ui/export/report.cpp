#include "ui/export/report.h"

#include "core/common/errors.h"
#include "core/report/ledger.h"
#include "core/report/word_file.h"
#include "ui/charts/chart_painter.h"
#include "ui/charts/diagram_painter.h"
#include "ui/charts/plot_painters.h"
#include "ui/export/chart_export.h"
#include "ui/export/logo.h"
#include "ui/export/report_pages.h"

namespace capp {
namespace {

class ReportArtist : public WordArtist {
public:
    WordPicture chart(const Exhibit& exhibit, double width) const override {
        return painted({width, exhibit.height}, [&](const Canvas& canvas, const QRectF& box) {
            paintChart(canvas, box, exhibit.chart, Heading::WithSubtitle);
        });
    }
    WordPicture diagram(const Diagram& design, double width) const override {
        return painted({width, 160},
                       [&](const Canvas& canvas, const QRectF& box) { paintDiagram(canvas, box, design, {}); });
    }
    WordPicture logo(const std::string& png) const override {
        const QImage image = imageOfPng(png);
        return image.isNull() ? WordPicture() : WordPicture{png, logoSize(image).width(), logoSize(image).height()};
    }
    std::vector<double> columns(const DataTable& table, double width) const override {
        return columnWidths(table, width);
    }
    bool isRightAligned(const DataTable& table, size_t column) const override { return alignsRight(table, column); }

private:
    static WordPicture painted(QSizeF size, const std::function<void(const Canvas&, const QRectF&)>& paint) {
        constexpr double scale = 3;
        QImage image((size * scale).toSize(), QImage::Format_RGB32);
        image.fill(Qt::white);
        {
            QPainter painter(&image);
            painter.scale(scale, scale);
            paint({painter, Theme::light()}, QRectF({0, 0}, size).adjusted(1, 1, -1, -1));
        }
        return {pngOf(image), size.width(), size.height()};
    }
};

}  // namespace

void checkReportName(const std::filesystem::path& path) {
    if (const std::string format = formatOf(path); format != "pdf" && format != "docx" && format != "xlsx") {
        throw InputError(path.string() + ": a report's name must end in .pdf, .docx or .xlsx");
    }
}

void writeReport(const ReportMatter& matter, const ReportOptions& options, const std::filesystem::path& path) {
    checkReportName(path);
    if (formatOf(path) == "xlsx") {
        const Ledger ledger = ledgerOf(*matter.result);
        writeWorkbook(ledger.sheets, path, ledger.formulas);
    } else if (formatOf(path) == "docx") {
        writeWordFile(composeReport(matter, options), ReportArtist(), path);
    } else {
        const ReportPages pages(composeReport(matter, options));
        writePdf(
            pages.plan(), [&](const Canvas& canvas, size_t page) { pages.paint(canvas, page); }, path);
    }
}

}  // namespace capp
