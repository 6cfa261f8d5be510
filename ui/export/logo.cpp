#include "ui/export/logo.h"

#include <QBuffer>
#include <QPainter>
#include <QSvgRenderer>

#include "core/common/errors.h"
#include "core/common/files.h"
#include "ui/export/chart_export.h"

namespace capp {

std::string logoFrom(const std::filesystem::path& path) {
    constexpr QSize largest(960, 320);
    const QByteArray bytes = QByteArray::fromStdString(readFile(path));
    QImage image;
    if (formatOf(path) != "svg") {
        image = QImage::fromData(bytes);
    } else if (QSvgRenderer svg(bytes); svg.isValid() && !svg.defaultSize().isEmpty()) {
        image =
            QImage(svg.defaultSize().scaled(largest, Qt::KeepAspectRatio).expandedTo({1, 1}), QImage::Format_ARGB32);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        svg.render(&painter);
    }
    if (image.isNull()) {
        throw InputError(path.string() + ": a logo must be a PNG, JPEG or SVG picture");
    }
    const bool isLarge = image.width() > largest.width() || image.height() > largest.height();
    return pngOf(isLarge ? image.scaled(largest, Qt::KeepAspectRatio, Qt::SmoothTransformation) : image);
}

QSizeF logoSize(const QImage& logo) {
    return QSizeF(logo.size()).scaled(240, 80, Qt::KeepAspectRatio);
}

QImage imageOfPng(const std::string& png) {
    return png.empty() ? QImage() : QImage::fromData(QByteArray::fromStdString(png), "PNG");
}

std::string pngOf(const QImage& image) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    image.save(&buffer, "PNG");
    return buffer.data().toStdString();
}

}  // namespace capp
