#pragma once

#include <filesystem>
#include <span>

#include "core/results/chart.h"

namespace capp {

/// An XLSX workbook with the data of each chart on a sheet. Text is stored as text, so it never becomes a formula.
/// Times are date cells on the local clock, with their offsets in a last column.
void writeWorkbook(std::span<const Chart> charts, const std::filesystem::path& path);

}  // namespace capp
