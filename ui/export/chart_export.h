#pragma once

#include <QImage>
#include <QPdfWriter>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "core/results/chart.h"

namespace capp {

/// A chart's size on paper. Its type is about 8 and 10 points whatever the size.
struct PictureSize {
    double widthCm = 16;
    double heightCm = 8;
    int dpi = 300;

    /// In the units that charts are laid out in: 96 to the inch.
    QSizeF layout() const { return QSizeF(widthCm, heightCm) * (96 / 2.54); }
    /// Throws InputError if it is too small to read, or too large to hold.
    void check() const;
};

/// The extensions that exportChart knows.
const std::vector<std::string>& exportFormats();
std::string formatOf(const std::filesystem::path& path);
/// Throws InputError, naming the place, for a format that is not among them.
void checkFormat(const std::string& format, const std::string& place);

/// On white, whatever the theme.
QImage chartImage(const Chart& chart, const PictureSize& size);

/// In the format that the extension names; the file is replaced whole or not at all. Throws InputError for an extension
/// that it does not know.
void exportChart(const Chart& chart, const std::filesystem::path& path, const PictureSize& size = {});

/// A file for each chart, named by its id, or one workbook for all. Makes the folder if need be.
void exportCharts(std::span<const Chart> charts, const std::filesystem::path& folder, const std::string& format,
                  const PictureSize& size = {});

/// The names of the files that exportCharts writes, for charts of these ids.
std::vector<std::string> chartFileNames(const std::vector<std::string>& ids, const std::string& format);
std::vector<std::string> chartFileNames(std::span<const Chart> charts, const std::string& format);

/// Sets a PDF to pages of this size in layout units, without margins.
void preparePdf(QPdfWriter& pdf, QSizeF page, const std::string& title);

}  // namespace capp
