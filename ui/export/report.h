#pragma once

#include <filesystem>

#include "core/report/compose.h"

namespace capp {

/// Throws InputError unless the name ends in .pdf, .docx or .xlsx.
void checkReportName(const std::filesystem::path& path);

/// The report as a PDF or a word processor file, or the workbook that goes with it, as the name says. The file is
/// replaced whole or not at all.
void writeReport(const ReportMatter& matter, const ReportOptions& options, const std::filesystem::path& path);

}  // namespace capp
