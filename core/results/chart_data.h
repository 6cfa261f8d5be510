#pragma once

#include <string>

#include "core/results/chart.h"

namespace capp {

/// The numbers behind a plot, for export. Cells with numbers may have no text.
DataTable dataOf(const Plot& plot);

/// UTF-8, with commas and decimal points. Text that a spreadsheet would take for a formula gets an apostrophe first.
std::string toCsv(const DataTable& table);

/// Six decimals, whatever the locale, and never "-0.000000".
void appendFixed(std::string& text, double value);

}  // namespace capp
