#pragma once

#include <filesystem>
#include <span>

#include "core/results/chart.h"
#include "core/results/result.h"

namespace capp {

/// A PDF of A4 pages: key figures, the system, findings, every chart and table, the inputs and the data's sources.
/// `more` is added after the result's own charts, such as a comparison or a study.
void writeReport(const Result& result, const std::filesystem::path& path, std::span<const Chart> more = {});

}  // namespace capp
