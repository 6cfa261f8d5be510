#pragma once

#include <filesystem>
#include <span>

#include "core/results/chart.h"

namespace capp {

/// It takes the place of a cell, whose content stands as its result until a spreadsheet works it out.
struct Formula {
    size_t sheet = 0;
    size_t row = 0;  ///< of the table
    size_t column = 0;
    std::string text;  ///< without the =
};

/// The number that a formula calls a table's row by.
size_t sheetRowOf(size_t row);

/// An XLSX workbook with the data of each chart on a sheet. Text is stored as text, so it never becomes a formula.
/// Times are date cells on the local clock, with their offsets in a last column.
void writeWorkbook(std::span<const Chart> charts, const std::filesystem::path& path,
                   std::span<const Formula> formulas = {});

}  // namespace capp
