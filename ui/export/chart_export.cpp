#include "ui/export/chart_export.h"

#include <QBuffer>
#include <QSvgGenerator>
#include <algorithm>

#include <fmt/format.h>

#include "core/common/errors.h"
#include "core/common/files.h"
#include "core/common/printable.h"
#include "core/common/text.h"
#include "core/results/chart_data.h"
#include "core/results/workbook.h"
#include "ui/charts/chart_painter.h"

namespace capp {
namespace {

constexpr double pictureMargin = 8;
constexpr double mostPixels = 1e8;

QSizeF pictureLayout(const Chart& chart, const PictureSize& size) {
    size.check();
    const QSizeF wanted = size.layout();
    return {wanted.width(),
            chartHeight(chart, wanted.width() - 2 * pictureMargin, wanted.height() - 2 * pictureMargin) +
                2 * pictureMargin};
}

void paintOnWhite(QPaintDevice& device, const Chart& chart, QSizeF size, double scale = 1) {
    QPainter painter(&device);
    painter.scale(scale, scale);
    const QRectF page({0, 0}, size);
    painter.fillRect(page, Qt::white);
    paintChart({painter, Theme::light()}, page.adjusted(pictureMargin, pictureMargin, -pictureMargin, -pictureMargin),
               chart, Heading::WithSubtitle);
}

QByteArray pictureBytes(const Chart& chart, const std::string& format, const PictureSize& size) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    const QSizeF layout = pictureLayout(chart, size);
    if (format == "png") {
        chartImage(chart, size).save(&buffer, "PNG");
    } else if (format == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setResolution(96);
        svg.setSize(layout.toSize());
        svg.setViewBox(QRectF({0, 0}, layout));
        svg.setTitle(qs(printable(chart.title)).toHtmlEscaped());  // Qt 6.4 writes these two as they are
        svg.setDescription(qs(printable(chart.subtitle)).toHtmlEscaped());
        paintOnWhite(svg, chart, layout);
    } else {
        QPdfWriter pdf(&buffer);
        preparePdf(pdf, layout, chart.title);
        paintOnWhite(pdf, chart, layout);
    }
    return buffer.data();
}

}  // namespace

void PictureSize::check() const {
    const double pixels = widthCm * heightCm * dpi * dpi / (2.54 * 2.54);
    if (!(widthCm >= 8 && widthCm <= 120 && heightCm >= 5 && heightCm <= 120 && dpi >= 50 && dpi <= 1200 &&
          pixels <= mostPixels)) {
        throw InputError(
            fmt::format("a picture of {} × {} cm at {} dpi cannot be made: it must be from 8 × 5 to 120 × 120 cm, at "
                        "50 to 1,200 dpi, and at most 100 million pixels",
                        widthCm, heightCm, dpi));
    }
}

const std::vector<std::string>& exportFormats() {
    static const std::vector<std::string> formats{"png", "svg", "pdf", "csv", "xlsx"};
    return formats;
}

std::string formatOf(const std::filesystem::path& path) {
    return lowered(path.extension().string()).erase(0, 1);
}

void checkFormat(const std::string& format, const std::string& place) {
    if (std::ranges::count(exportFormats(), format) == 0) {
        throw InputError(fmt::format("{}: the format must be one of {}", place, joined(exportFormats(), ", ")));
    }
}

QImage chartImage(const Chart& chart, const PictureSize& size) {
    const QSizeF layout = pictureLayout(chart, size);
    const double scale = size.dpi / 96.0;
    if (layout.width() * layout.height() * scale * scale > 1.01 * mostPixels) {
        throw InputError("the table is too long for a picture: export it as CSV or XLSX");
    }
    QImage image((layout * scale).toSize(), QImage::Format_RGB32);
    image.fill(Qt::white);
    paintOnWhite(image, chart, layout, scale);
    image.setDotsPerMeterX(qRound(size.dpi / 0.0254));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

void exportChart(const Chart& chart, const std::filesystem::path& path, const PictureSize& size) {
    const std::string format = formatOf(path);
    checkFormat(format, path.string());
    if (format == "xlsx") {
        writeWorkbook({&chart, 1}, path);
    } else if (format == "csv") {
        writeFile(path, "\xEF\xBB\xBF" + toCsv(dataOf(chart.plot)));  // without the mark, Excel misreads UTF-8
    } else {
        writeFile(path, pictureBytes(chart, format, size).toStdString());
    }
}

void exportCharts(std::span<const Chart> charts, const std::filesystem::path& folder, const std::string& format,
                  const PictureSize& size) {
    checkFormat(format, cited(format));
    size.check();
    std::filesystem::create_directories(folder);
    const std::vector<std::string> names = chartFileNames(charts, format);
    if (format == "xlsx") {
        writeWorkbook(charts, folder / names.front());
        return;
    }
    for (size_t i = 0; i < charts.size(); ++i) {
        exportChart(charts[i], folder / names[i], size);
    }
}

std::vector<std::string> chartFileNames(const std::vector<std::string>& ids, const std::string& format) {
    std::vector<std::string> names = format == "xlsx" ? std::vector<std::string>{"charts"} : ids;
    std::ranges::for_each(names, [&](std::string& name) { name += "." + format; });
    return names;
}

std::vector<std::string> chartFileNames(std::span<const Chart> charts, const std::string& format) {
    std::vector<std::string> ids;
    std::ranges::transform(charts, std::back_inserter(ids), &Chart::id);
    return chartFileNames(ids, format);
}

void preparePdf(QPdfWriter& pdf, QSizeF page, const std::string& title) {
    pdf.setResolution(96);
    pdf.setPageSize(QPageSize(page * (72.0 / 96), QPageSize::Point, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    pdf.setTitle(qs(printable(title)));
    pdf.setCreator("CaPP Studio " CAPP_VERSION);
}

}  // namespace capp
