#pragma once

#include <QImage>
#include <filesystem>
#include <string>

namespace capp {

/// A PNG, JPEG or SVG file as a PNG small enough to keep in a project. Throws InputError.
std::string logoFrom(const std::filesystem::path& path);

/// Its size on the cover, at 96 to the inch.
QSizeF logoSize(const QImage& logo);

/// Null if the bytes are no PNG.
QImage imageOfPng(const std::string& png);
std::string pngOf(const QImage& image);

}  // namespace capp
